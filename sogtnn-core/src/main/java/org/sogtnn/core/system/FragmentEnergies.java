package org.sogtnn.core.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sogtnn.api.QuantumSystem;

/**
 * The energies of a system's fragments, and of theirs in turn. Each is solved once, however many
 * larger ones hold it, and again only if its error leaves open whether the system is bound.
 */
public final class FragmentEnergies {
  /** A fragment may lie this many estimated errors under the energy that was found for it. */
  private static final double SAFETY = 3;

  /** The first solve aims at this share of the system's energy, which decides most cases. */
  private static final double FIRST_ACCURACY = 3e-4;

  /**
   * A fragment's energy with its errors, in hartree. The estimated one is infinite if it is
   * unknown.
   */
  public record Solved(double energy, double integrationError, double estimatedError) {
    EnergyRange range() {
      return new EnergyRange(
          energy - integrationError - SAFETY * estimatedError, energy + integrationError);
    }
  }

  /**
   * Solves fragments. It gives nothing for a fragment that cannot be solved, or for which no time
   * is left.
   */
  public interface Source {
    /** Returns the ways in which a fragment can itself break up. */
    Optional<List<Channel>> channels(QuantumSystem fragment);

    /** Returns a fragment's lowest state, to about this accuracy in hartree. */
    Optional<Solved> solve(QuantumSystem fragment, double accuracy);
  }

  private final Source source;
  private final double firstAccuracy;
  private final Map<QuantumSystem, EnergyRange> solved = new HashMap<>();

  /** Takes the size of the whole system's energy, in hartree. */
  public FragmentEnergies(Source source, double size) {
    this.source = source;
    firstAccuracy = FIRST_ACCURACY * size;
  }

  /** Returns each channel's energy, closely enough to tell on which side of it a level lies. */
  public List<EnergyRange> of(List<Channel> channels, double level) {
    return channels.stream().map(channel -> channel.energy(level, this::energy)).toList();
  }

  private EnergyRange energy(QuantumSystem fragment, double level) {
    EnergyRange found = solved.get(fragment);
    if (found == null) {
      found = solve(fragment, firstAccuracy);
    }
    if (found.isFinite() && level > found.lowest() && level < found.highest()) {
      EnergyRange closer = solve(fragment, (found.highest() - level) / (2 * SAFETY));
      found = closer.isFinite() ? closer : found;
    }
    solved.put(fragment, found);
    return found;
  }

  /**
   * A fragment that is itself unbound has its own threshold under its energy, and that one counts.
   */
  private EnergyRange solve(QuantumSystem fragment, double accuracy) {
    Optional<List<Channel>> channels = source.channels(fragment);
    if (channels.isEmpty()) {
      return EnergyRange.UNKNOWN;
    }
    Optional<EnergyRange> apart =
        of(channels.get(), Double.NaN).stream().reduce(EnergyRange::orLower);
    Optional<EnergyRange> whole = source.solve(fragment, accuracy).map(Solved::range);
    return apart
        .filter(parts -> whole.isPresent() && parts.highest() < whole.get().highest())
        .orElseGet(
            () -> apart.stream().reduce(whole.orElse(EnergyRange.UNKNOWN), EnergyRange::orLower));
  }
}

package org.sogtnn.core.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.api.Transition;
import org.sogtnn.spi.Response;

/** Sorts the excited states that the dipole leads to into allowed levels and forbidden states. */
public final class DipoleLevels {
  /** A level with less oscillator strength than this counts as forbidden. */
  private static final double WEAKEST = 1e-5;

  /** Levels that leave less than this share of the sum rule are all that there are. */
  private static final double LEAST_REST = 1e-4;

  /** States that are closer than this many times their errors are taken for one level. */
  private static final double SAME_LEVEL = 2;

  /** An error above this share of an excitation energy may hide the gap between two levels. */
  private static final double BLURRED = 5e-3;

  /**
   * Refining the lower state changes a strength. On lines with known strengths, the error that is
   * left is about this share of that change.
   */
  private static final double UNMENDED_SHARE = 0.05;

  /**
   * One state, or the sum of a level's states.
   *
   * @param strengthChange what refining the lower state did to the length form of its strength
   */
  public record Line(Response.Level level, double energyError, double strengthChange) {
    Line plus(Line above) {
      Response.Level other = above.level;
      return new Line(
          new Response.Level(
              level.energy(),
              level.copies() + other.copies(),
              level.length() + other.length(),
              level.velocity() + other.velocity()),
          Math.max(energyError, above.energyError),
          strengthChange + above.strengthChange);
    }
  }

  private final QuantumSystem system;
  private final List<List<Line>> sectors;
  private final List<Line> allowed = new ArrayList<>();

  /**
   * Takes each sector's states, in rising order.
   *
   * @param count how many states each sector was asked for; some have a spare one beyond those
   */
  public DipoleLevels(QuantumSystem system, List<List<Line>> sectors, int count) {
    this.system = system;
    this.sectors = sectors;
    // A level that lies as high as a sector's spare state may have further states that were not
    // found.
    double highestWhole =
        sectors.stream()
            .mapToDouble(
                states ->
                    last(states).level.energy()
                        - (states.size() > count ? 2 * SAME_LEVEL * last(states).energyError : 0))
            .min()
            .orElseThrow();
    List<Line> strong =
        states()
            .filter(state -> Math.min(state.level.length(), state.level.velocity()) >= WEAKEST)
            .sorted(Comparator.comparingDouble(state -> state.level.energy()))
            .toList();
    for (Line state : strong) {
      if (!allowed.isEmpty()
          && state.level.energy() - last(allowed).level.energy()
              < SAME_LEVEL * (state.energyError + last(allowed).energyError)) {
        allowed.set(allowed.size() - 1, last(allowed).plus(state));
      } else if (state.level.energy() <= highestWhole) {
        allowed.add(state);
      }
    }
  }

  private static Line last(List<Line> lines) {
    return lines.get(lines.size() - 1);
  }

  private Stream<Line> states() {
    return sectors.stream().flatMap(List::stream);
  }

  /** Returns how many of the wanted levels are missing, of which further states may supply some. */
  public int missing(int wanted, double continuum) {
    return exhaustSumRule() || highestKnown() >= continuum
        ? 0
        : Math.max(0, wanted - allowed.size());
  }

  /**
   * Returns the lowest allowed levels under the continuum, given the lower state's energy and its
   * error.
   */
  public List<Transition> transitions(
      int wanted, double continuum, double energy, OptionalDouble error) {
    return allowed.stream()
        .filter(line -> line.level.energy() < continuum)
        .limit(wanted)
        .map(line -> transition(line, energy, error))
        .toList();
  }

  /**
   * Returns what the user should know about the {@link #transitions} from a state of this energy.
   */
  public List<String> warnings(
      List<Transition> found, int wanted, double continuum, double energy) {
    List<String> warnings = new ArrayList<>();
    if (found.size() < wanted) {
      warnings.add(
          shortfall(
              found.size(),
              highestKnown(),
              continuum,
              exhaustSumRule() || restAreForbidden(energy)));
    }
    if (found.stream()
        .anyMatch(
            line ->
                line.degeneracy() > 1
                    && line.energyError().orElse(0) > BLURRED * line.excitationEnergy())) {
      warnings.add(
          "The levels' errors are so large that distinct levels may have been counted as one. Raise the rank or the time limit.");
    }
    return warnings;
  }

  /**
   * Returns whether the allowed levels use up the sum of all oscillator strengths, Σ q²/m, as one
   * level does in a harmonic trap. A free system's centre of mass takes its own part of that.
   */
  private boolean exhaustSumRule() {
    double all =
        system.eachParticle().stream()
                .mapToDouble(kind -> kind.charge() * kind.charge() / kind.mass())
                .sum()
            - (system.isFree()
                ? Math.pow(system.netCharge(), 2)
                    / system.eachParticle().stream().mapToDouble(Species::mass).sum()
                : 0);
    return Math.abs(1 - allowed.stream().mapToDouble(line -> line.level.length()).sum() / all)
        < LEAST_REST;
  }

  /**
   * Returns whether each state outside the allowed levels is known to be forbidden. It must be weak
   * in both forms, and well solved, since a poor state can seem to have no strength.
   */
  private boolean restAreForbidden(double energy) {
    return states()
            .filter(
                state ->
                    !(Math.max(state.level.length(), state.level.velocity()) < WEAKEST
                        && state.energyError < BLURRED * (state.level.energy() - energy)))
            .mapToInt(state -> state.level.copies())
            .sum()
        == allowed.stream().mapToInt(line -> line.level.copies()).sum();
  }

  private static String shortfall(int found, double highest, double continuum, boolean known) {
    String rest =
        highest >= continuum
            ? "Higher states may be unbound: they are not shown to lie below the energy at which the system breaks up."
            : known
                ? String.format(
                    Locale.ROOT, "The other states up to %.6f hartree are forbidden.", highest)
                : "The other states are not solved well enough to tell whether they are allowed. Raise the rank or the time limit.";
    return "Only " + found + " dipole-allowed level(s) were found. " + rest;
  }

  /** Returns the energy up to which no sector has a state that was left out. */
  private double highestKnown() {
    return sectors.stream().mapToDouble(states -> last(states).level.energy()).min().orElseThrow();
  }

  /** Both energies lie too high, so their difference errs by less than the larger error. */
  private Transition transition(Line line, double energy, OptionalDouble energyError) {
    Response.Level level = line.level;
    double gap = level.energy() - energy;
    OptionalDouble ofEnergy =
        energyError.stream().map(error -> Math.max(error, line.energyError)).findFirst();
    OptionalDouble ofStrength =
        ofEnergy.stream()
            .map(
                error ->
                    Math.max(
                            Math.abs(level.length() - level.velocity()),
                            UNMENDED_SHARE * Math.abs(line.strengthChange))
                        + level.length() * error / gap)
            .findFirst();
    // A forbidden state may mix with the allowed ones of its energy, but the dipole reaches one for
    // each axis at most.
    int degeneracy = Math.min(level.copies(), system.dimensions());
    return new Transition(
        level.energy(), gap, degeneracy, level.length(), level.velocity(), ofEnergy, ofStrength);
  }
}

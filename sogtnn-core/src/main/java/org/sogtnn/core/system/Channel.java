package org.sogtnn.core.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;

/**
 * One way in which a system can break in two. Its energy is a constant plus the lowest energy of
 * each fragment.
 *
 * @param constant the potential energy that is left when the parts are far apart
 * @param fragments each part that has an energy of its own, with every spin that it may have
 */
public record Channel(double constant, List<List<QuantumSystem>> fragments) {
  /**
   * Returns the channel's energy.
   *
   * @param level the energy with which it will be compared
   * @param solve gives a fragment's energy. Its second argument is the energy of the fragment at
   *     which the channel would lie at the level, or NaN while the other fragment is unsolved.
   */
  public EnergyRange energy(double level, BiFunction<QuantumSystem, Double, EnergyRange> solve) {
    var sum = new EnergyRange(constant, constant);
    for (int k = 0; k < fragments.size(); k++) {
      double deciding = k == fragments.size() - 1 ? level - sum.highest() : Double.NaN;
      sum =
          sum.plus(
              fragments.get(k).stream()
                  .map(fragment -> solve.apply(fragment, deciding))
                  .reduce(EnergyRange::orLower)
                  .orElseThrow());
    }
    return sum;
  }

  /** Returns some of a system's particles, given how many of each species, moving freely. */
  static List<QuantumSystem> free(QuantumSystem system, List<Integer> counts) {
    return List.of(
        QuantumSystem.of(
            system.dimensions(),
            List.of(),
            List.of(),
            part(system, counts),
            List.of(),
            Point.ORIGIN));
  }

  /**
   * Returns some of a system's particles in its potential. An electron that leaves may take either
   * spin, so those that stay may have a lower or a higher total spin than before.
   */
  static List<QuantumSystem> held(QuantumSystem system, List<Integer> counts) {
    QuantumSystem rest = system.withParticles(part(system, counts));
    boolean spinMayRise =
        system.particles().isEmpty()
            && rest.multiplicity() < Math.min(rest.electrons(), system.multiplicity());
    return spinMayRise
        ? List.of(rest, rest.withMultiplicity(rest.multiplicity() + 2))
        : List.of(rest);
  }

  /**
   * Gives each species the lowest spin that its spin in the whole system allows. The species are
   * sorted, so that a fragment is the same system by whichever route it is reached.
   */
  private static List<Species> part(QuantumSystem system, List<Integer> counts) {
    List<Species> part = new ArrayList<>();
    for (int s = 0; s < counts.size(); s++) {
      Species kind = system.species().get(s);
      int count = counts.get(s);
      if (count > 0) {
        int lowest =
            Math.max(
                QuantumSystem.lowestMultiplicity(count),
                kind.multiplicity() - kind.count() + count);
        part.add(kind.with(count, kind.boson() ? 1 : lowest));
      }
    }
    part.sort(Comparator.comparing(Species::name));
    return part;
  }
}

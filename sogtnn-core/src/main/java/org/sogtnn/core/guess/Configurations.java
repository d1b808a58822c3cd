package org.sogtnn.core.guess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales.BohrOrbit;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Problem;

/** Draws an orbital for each electron, by filling the shells of one arrangement of the charges. */
public record Configurations(Problem problem, Scales scales, List<List<BohrOrbit>> arrangements) {
  /** One draw in nine or more has the right parities, so this many almost surely find one. */
  private static final int PARITY_ATTEMPTS = 200;

  /** Takes the arrangements that the scales find plausible. */
  public Configurations(Problem problem, Scales scales) {
    this(problem, scales, scales.arrangements());
  }

  /** Returns whether an atom's lowest configuration, unexcited, has a state in this sector. */
  public boolean suffice(Sector sector) {
    return new ShellFilling(problem).reaches(sector);
  }

  /**
   * Returns the orbitals, spin-up ones first. Where filled shells {@link #suffice}, they have the
   * sector's parities.
   */
  public List<OrbitalGuess> draw(int arrangement, Sector sector, RandomGenerator random) {
    int attempts = suffice(sector) ? PARITY_ATTEMPTS : 1;
    List<OrbitalGuess> orbitals = draw(arrangement, random);
    while (--attempts > 0 && !hasParities(orbitals, sector)) {
      orbitals = draw(arrangement, random);
    }
    return orbitals;
  }

  private List<OrbitalGuess> draw(int arrangement, RandomGenerator random) {
    List<BohrOrbit> orbits = arrangements.get(arrangement);
    List<OrbitalGuess> orbitals = new ArrayList<>();
    for (int size : sizesOfOneSpin()) {
      List<BohrOrbit> ofOneSpin =
          orbits.subList(orbitals.size(), Math.min(orbits.size(), orbitals.size() + size));
      Map<Point, Deque<int[]>> shapes = new HashMap<>();
      for (BohrOrbit orbit : ofOneSpin) {
        Deque<int[]> left =
            shapes.computeIfAbsent(orbit.centre(), centre -> shapes(centre, ofOneSpin, random));
        orbitals.add(
            new OrbitalGuess(orbit.centre(), orbit.shell(), orbit.radius(), left.remove()));
      }
    }
    return orbitals;
  }

  /** Returns the sizes of the groups that each fill their own shells. A boson is such a group. */
  private List<Integer> sizesOfOneSpin() {
    return problem.system().species().stream()
        .flatMap(
            kind ->
                kind.boson()
                    ? Collections.nCopies(kind.count(), 1).stream()
                    : Stream.of(kind.spinUp(), kind.spinDown()))
        .toList();
  }

  /** Returns whether a site is a nucleus, or a free system's reference particle, and no well. */
  static boolean isAtomic(QuantumSystem system, Point site) {
    return system.isFree()
        || system.nuclei().stream().anyMatch(nucleus -> nucleus.position().equals(site));
  }

  private Deque<int[]> shapes(Point centre, List<BohrOrbit> orbits, RandomGenerator random) {
    int count = (int) orbits.stream().filter(orbit -> orbit.centre().equals(centre)).count();
    var filling = new ShellFilling(problem);
    boolean atNucleus = isAtomic(problem.system(), centre);
    return new ArrayDeque<>(
        atNucleus
            ? filling.aboutNucleus(count, random)
            : filling.inTrap(scales.frequencies(), count, random));
  }

  private static boolean hasParities(List<OrbitalGuess> orbitals, Sector sector) {
    return IntStream.range(0, sector.parities().length())
        .filter(sector::mirrors)
        .allMatch(
            axis -> {
              boolean odd =
                  orbitals.stream().mapToInt(orbital -> orbital.powers()[axis]).sum() % 2 == 1;
              return odd == (sector.parities().charAt(axis) == 'o');
            });
  }
}

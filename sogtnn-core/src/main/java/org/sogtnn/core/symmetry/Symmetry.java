package org.sogtnn.core.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Hamiltonian;

/**
 * The sectors in which a state may lie. A mirror or a swap of axes is used only if every term of
 * the Hamiltonian keeps it.
 */
public record Symmetry(QuantumSystem system, Hamiltonian hamiltonian, Problem.Goal goal) {
  /** Takes the symmetry of a problem. */
  public Symmetry(Problem problem) {
    this(problem.system(), problem.hamiltonian(), problem.goal());
  }

  /** Returns whether two axes have mirrors, and may trade places. */
  public boolean equivalent(int first, int second) {
    return hamiltonian.keepsMirror(first)
        && hamiltonian.keepsMirror(second)
        && hamiltonian.keepsSwap(first, second);
  }

  /** Returns whether the state is known to have no node, and so to be totally symmetric. */
  public boolean nodeless() {
    return sharesOneOrbital()
        && goal.state() == 0
        && Sector.named(goal).map(Sector::leastDegree).orElse(0) == 0;
  }

  /** Returns whether no two fermions are alike in species and spin. */
  private boolean sharesOneOrbital() {
    return system.species().stream().allMatch(kind -> kind.boson() || kind.spinUp() == 1);
  }

  /** Returns the parities to try, leaving out those that differ only by equivalent axes. */
  public List<String> parities() {
    int dimensions = system.dimensions();
    if (goal.stateSymmetry().isNone()) {
      return List.of("-".repeat(dimensions));
    }
    if (!goal.stateSymmetry().isAuto()) {
      return List.of(checked(Sector.named(goal).orElseThrow()).parities());
    }
    List<String> words = List.of("");
    for (int a = 0; a < dimensions; a++) {
      List<String> letters =
          !hamiltonian.keepsMirror(a)
              ? List.of("-")
              : sharesOneOrbital() ? List.of("e") : List.of("e", "o");
      words = words.stream().flatMap(word -> letters.stream().map(word::concat)).toList();
    }
    return words.stream().filter(this::isCanonical).toList();
  }

  /** Returns the sectors of these parities that may hold the state, swapping only allowed axes. */
  public List<Sector> sectors(String parities, IntPredicate allowed) {
    Optional<Sector> named = Sector.named(goal).filter(sector -> !sector.swapped().isEmpty());
    if (named.isPresent()) {
      return named.filter(sector -> sector.swapped().stream().allMatch(allowed::test)).stream()
          .toList();
    }
    List<Integer> swapped = List.of();
    for (int a = 0; a < parities.length(); a++) {
      int first = a;
      List<Integer> alike =
          IntStream.range(0, parities.length())
              .filter(b -> allowed.test(b) && parities.charAt(b) != '-')
              .filter(b -> parities.charAt(b) == parities.charAt(first) && equivalent(first, b))
              .boxed()
              .toList();
      swapped = alike.size() > Math.max(1, swapped.size()) ? alike : swapped;
    }
    List<Sector> sectors = new ArrayList<>(List.of(new Sector(parities, swapped, 1)));
    if (swapped.isEmpty() || nodeless()) {
      return sectors;
    }
    if (goal.state() > 0) {
      // The lower states may differ under swaps, and all of them must be counted.
      sectors.add(Sector.of(parities));
      return sectors;
    }
    sectors.add(new Sector(parities, swapped, -1));
    // A degenerate pair lies in neither; around one centre, other parities hold its partners.
    if (swapped.size() == 3
        && (!goal.stateSymmetry().isAuto()
            || system.nuclei().size() > 1
            || !system.externals().isEmpty())) {
      sectors.add(new Sector(parities, swapped.subList(0, 2), -1));
    }
    return sectors;
  }

  /**
   * Returns whether a sector can hold the lowest state. In an atom, one that needs more angular
   * momentum than the occupied shells have would cost an electron a whole shell.
   */
  public boolean isPlausible(Sector sector, Scales scales) {
    boolean atom =
        system.isOrdinary()
            && system.nuclei().size() == 1
            && !hamiltonian.hasExternalPotential()
            && system.dimensions() > 1;

    int available = scales.orbits().stream().mapToInt(orbit -> orbit.shell() - 1).sum();
    return !atom
        || !goal.stateSymmetry().isAuto()
        || sector.leastDegree() <= available + goal.state();
  }

  private Sector checked(Sector sector) {
    String parities = sector.parities();
    for (int a = 0; a < parities.length(); a++) {
      if (parities.charAt(a) != '-' && !hamiltonian.keepsMirror(a)) {
        throw new InputException(
            "The system has no mirror along "
                + "xyz".charAt(a)
                + ", so no parity there."
                + " Write - for that axis, or use the symmetry auto.");
      }
    }
    for (int axis : sector.swapped()) {
      int first = sector.swapped().get(0);
      if (axis >= parities.length()
          || !sector.mirrors(axis)
          || parities.charAt(axis) != parities.charAt(first)
          || !equivalent(first, axis)) {
        throw new InputException(
            "The symmetry '"
                + sector
                + "' swaps axes that differ, in the system or in their parity. Give the parities alone.");
      }
    }
    return sector;
  }

  private boolean isCanonical(String word) {
    for (int a = 0; a < word.length(); a++) {
      for (int b = a + 1; b < word.length(); b++) {
        if (word.charAt(a) == 'o' && word.charAt(b) == 'e' && equivalent(a, b)) {
          return false;
        }
      }
    }
    return true;
  }
}

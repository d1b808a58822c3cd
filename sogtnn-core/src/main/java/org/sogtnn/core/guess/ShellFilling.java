package org.sogtnn.core.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Permutations;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Problem;

/**
 * The aufbau principle: the order in which electrons of one spin fill the orbitals about a centre,
 * and the symmetry that this gives an atom. An orbital's angular shape is a monomial, held as its
 * power of each coordinate: [0, 0, 1] is p_z.
 */
public record ShellFilling(Problem problem) {
  /** Through 3p, every atom and ion fills 1s, 2s, 2p, 3s and 3p in that order. */
  private static final int ORDERED_ORBITALS = 9;

  /** The relative scatter of a trap's levels, so that guesses fill close levels in any order. */
  private static final double LEVEL_SCATTER = 0.05;

  /** Returns the lowest orbitals about a nucleus, those of equal energy in a random order. */
  List<int[]> aboutNucleus(int count, RandomGenerator random) {
    int dimensions = problem.system().dimensions();
    List<int[]> orbitals = new ArrayList<>();
    for (int shell = 1; orbitals.size() < count; shell++) {
      // In 1D a shell has one orbital. In 2D each l above zero has two, and in 3D 2l + 1.
      for (int l = dimensions == 1 ? shell - 1 : 0; l < shell; l++) {
        List<int[]> shapes = monomials(l, dimensions);
        Collections.shuffle(shapes, new Random(random.nextLong()));
        orbitals.addAll(
            shapes.subList(0, Math.min(shapes.size(), dimensions == 2 ? 2 : 2 * l + 1)));
      }
    }
    return orbitals.subList(0, count);
  }

  /** Returns the lowest orbitals of the trap, whose energies are Σ n_a ω_a above the first. */
  List<int[]> inTrap(List<Double> trap, int count, RandomGenerator random) {
    SortedMap<Double, int[]> levels = new TreeMap<>();
    for (int degree = 0; degree < count; degree++) {
      for (int[] powers : monomials(degree, trap.size())) {
        double energy =
            IntStream.range(0, powers.length).mapToDouble(a -> powers[a] * trap.get(a)).sum();
        levels.put(energy * Math.exp(LEVEL_SCATTER * random.nextGaussian()), powers);
      }
    }
    return levels.values().stream().limit(count).toList();
  }

  /**
   * Returns the sectors worth solving. The lowest state of an atom belongs to its lowest
   * configuration and, by Hund's second rule, has the highest angular momentum there. A molecule
   * keeps each sector that it has the electrons for.
   */
  public List<Sector> likeliest(List<Sector> sectors) {
    if (problem.goal().state() > 0) {
      return sectors;
    }
    List<Sector> reached = sectors.stream().filter(this::reaches).toList();
    if (reached.isEmpty()) {
      List<Sector> affordable = sectors.stream().filter(this::hasElectronsFor).toList();
      return affordable.isEmpty() ? sectors : affordable;
    }
    return problem.goal().stateSymmetry().isAuto()
        ? List.of(Collections.max(reached, Comparator.comparingInt(Sector::leastDegree)))
        : reached;
  }

  /**
   * Returns whether the system is an atom whose lowest configuration has a state in this sector,
   * with the spin asked for. The number of such states is the trace of the sector's projector over
   * the configuration's determinants, less those states that have a higher spin.
   */
  public boolean reaches(Sector sector) {
    QuantumSystem system = problem.system();
    if (!BohrScales.suffice(problem)
        || !problem.potential().isCoulomb()
        || system.dimensions() != 3
        || system.nuclei().size() != 1
        || problem.hamiltonian().hasExternalPotential()
        || system.spinUp() > ORDERED_ORBITALS) {
      return false;
    }
    int up = system.spinUp();
    int down = system.spinDown();
    boolean spinCanRise = pShellOf(down) > 0 && pShellOf(down) == pShellOf(up + 1);
    double states = 0;
    for (Operation operation : sector.projector()) {
      double higher = spinCanRise ? trace(operation, up + 1) * trace(operation, down - 1) : 0;
      states += operation.weight() * (trace(operation, up) * trace(operation, down) - higher);
    }
    return states > 0.5;
  }

  /** Returns 2 or 3 if the orbital of this number, counted from 1, is a 2p or 3p; otherwise 0. */
  private static int pShellOf(int orbital) {
    return orbital >= 3 && orbital <= 5 ? 2 : orbital >= 7 && orbital <= ORDERED_ORBITALS ? 3 : 0;
  }

  /**
   * Returns an operation's trace over the determinants that this many electrons of one spin can
   * form. With t and d the trace and determinant of its 3 × 3 matrix, a p shell that holds 0, 1, 2
   * or 3 electrons gives 1, t, td or d. An s shell gives 1.
   */
  private static double trace(Operation operation, int electrons) {
    int trace = 0;
    int determinant = Permutations.sign(operation.source());
    for (int axis = 0; axis < 3; axis++) {
      trace += operation.source()[axis] == axis ? operation.sign()[axis] : 0;
      determinant *= operation.sign()[axis];
    }
    int[] byOccupation = {1, trace, trace * determinant, determinant};
    int in2p = Math.max(0, Math.min(3, electrons - 2));
    int in3p = Math.max(0, electrons - 6);
    return byOccupation[in2p] * byOccupation[in3p];
  }

  private static List<int[]> monomials(int degree, int dimensions) {
    List<int[]> all = new ArrayList<>();
    for (int z = 0; z <= (dimensions > 2 ? degree : 0); z++) {
      for (int y = 0; y <= (dimensions > 1 ? degree - z : 0); y++) {
        all.add(Arrays.copyOf(new int[] {degree - y - z, y, z}, dimensions));
      }
    }
    return all;
  }

  /**
   * Returns whether a molecule's lowest state can have the nodes that a sector needs across the
   * line or plane of its nuclei. The two lowest orbitals of each spin have no such node, and each
   * further one has at most one.
   */
  private boolean hasElectronsFor(Sector sector) {
    QuantumSystem system = problem.system();
    if (!BohrScales.suffice(problem)
        || !problem.potential().isCoulomb()
        || system.nuclei().size() < 2
        || problem.hamiltonian().hasExternalPotential()
        || system.spinUp() > ORDERED_ORBITALS) {
      return true;
    }
    IntPredicate across =
        axis -> system.nuclei().stream().allMatch(nucleus -> nucleus.position().get(axis) == 0);
    int nodes = Math.max(0, system.spinUp() - 2) + Math.max(0, system.spinDown() - 2);
    return sector.restrictedTo(across).leastDegree() <= nodes;
  }
}

package org.sogtnn.ansatz.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.ansatz.determinant.Formula.Quantity;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.symmetry.Permutations;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Problem;

/**
 * How the Pauli principle and spin enter.
 *
 * @param system the electrons
 * @param trained the exchange that training sees
 * @param exact the antisymmetric exchange of the reported wavefunction
 * @param spin the name of the spin projection
 * @param penalty λ, or zero if training is antisymmetric
 */
record Antisymmetry(
    QuantumSystem system, Exchange trained, Exchange exact, String spin, double penalty) {
  /** Spin is projected exactly while a pair of terms needs no more determinants than this. */
  private static final double MOST_DETERMINANTS = 1000;

  static Antisymmetry hard(String spin, Problem problem, int operations) {
    QuantumSystem system = problem.system();
    if (!system.particles().isEmpty()) {
      return ofParticles(spin, system);
    }
    String chosen = spin;
    if (spin.equals(Option.AUTO)) {
      boolean affordable =
          determinants(system) * operations <= MOST_DETERMINANTS
              && !problem.goal().stateSymmetry().isNone();
      chosen = affordable || problem.goal().state() > 0 ? "full" : cheapSpin(problem);
    }
    if (chosen.equals("flip") && system.multiplicity() != 1) {
      throw new InputException("The spin flip serves singlets only. Use spin=full or spin=none.");
    }
    return new Antisymmetry(
        system,
        project(Exchange.determinants(system), chosen, system),
        reported(chosen, problem),
        chosen,
        0);
  }

  /**
   * Positions are measured from the reference particle. Exchanging it with another would mix all
   * coordinates, and a product would not stay a product.
   */
  private static Antisymmetry ofParticles(String spin, QuantumSystem system) {
    system
        .reference()
        .filter(kind -> kind.count() > 1)
        .ifPresent(
            kind -> {
              throw new InputException(
                  "The network measures a free system's positions from a particle that has no twin, and here every species has one, '"
                      + kind.name()
                      + "' too. Use the ansatz correlated.");
            });
    if (!spin.equals(Option.AUTO) && !spin.equals("full")) {
      throw new InputException("With other particles the spin is always exact. Use spin=auto.");
    }
    double orders =
        system.species().stream()
            .mapToDouble(
                kind ->
                    kind.boson()
                        ? CombinatoricsUtils.factorialDouble(kind.count())
                        : CombinatoricsUtils.binomialCoefficientDouble(kind.count(), kind.spinUp()))
            .reduce(1, (a, b) -> a * b);
    if (orders > MOST_DETERMINANTS) {
      throw new InputException(
          "These particles need "
              + (long) orders
              + " orders of the orbitals for each term. Allowed: "
              + (long) MOST_DETERMINANTS
              + ".");
    }
    Exchange exchange = Exchange.ofSpecies(system);
    return new Antisymmetry(system, exchange, exchange, "full", 0);
  }

  static Antisymmetry soft(double penalty, Problem problem) {
    QuantumSystem system = problem.system();
    if (!system.particles().isEmpty()) {
      throw new InputException(
          "'soft' has a penalty for electrons only, not for "
              + system.particles().stream().map(Species::name).toList()
              + " of other masses, charges or statistics. Use the ansatz correlated or hard.");
    }
    String spin = cheapSpin(problem);
    return new Antisymmetry(
        system,
        project(Exchange.product(system), spin, system),
        reported(spin, problem),
        spin,
        penalty);
  }

  /**
   * Returns the exchange of the reported wavefunction. An excited state always gets exact spin:
   * otherwise states of higher spin count among the roots, and the K-th root can lie below the K-th
   * level of the spin that was asked for.
   */
  private static Exchange reported(String trainedSpin, Problem problem) {
    QuantumSystem system = problem.system();
    return project(
        Exchange.determinants(system), problem.goal().state() > 0 ? "full" : trainedSpin, system);
  }

  /** Returns how many determinants the projection on total spin makes of one. */
  private static double determinants(QuantumSystem system) {
    return CombinatoricsUtils.binomialCoefficientDouble(system.electrons(), system.spinUp());
  }

  /**
   * Returns the spin flip for a singlet, which only doubles the cost, and otherwise no projection.
   */
  private static String cheapSpin(Problem problem) {
    boolean plain = problem.goal().stateSymmetry().isNone() && problem.goal().state() == 0;
    return problem.system().multiplicity() == 1 && !plain ? "flip" : "none";
  }

  private static Exchange project(Exchange exchange, String spin, QuantumSystem system) {
    if (spin.equals("full") && determinants(system) > 10 * MOST_DETERMINANTS) {
      throw new InputException(
          "Exact spin would take "
              + (long) determinants(system)
              + " determinants a term. Ask for the lowest state, with spin=auto.");
    }
    return switch (spin) {
      case "full" -> exchange.withSpinProjection(system.spinUp());
      case "flip" -> exchange.withSpinFlip();
      default -> exchange;
    };
  }

  /** Returns whether training can leave the antisymmetric states. */
  boolean isPenalised() {
    return penalty > 0 && system.spinUp() > 1;
  }

  /** Returns S, and H with its penalty. */
  List<Quantity> loss(List<Operator> hamiltonian) {
    List<int[]> pairs = Exchange.pairs(system, true);
    List<Exchange> penalties =
        isPenalised()
            ? List.of(
                trained.transposed(pairs, penalty),
                trained.transposed(List.of(new int[2]), penalty * pairs.size()))
            : List.of();
    return List.of(Quantity.of(trained), new Quantity(hamiltonian, penalties));
  }

  /** Returns T_ij for each pair of equal spin, averaged with the pair that the spin flip gives. */
  List<Quantity> transpositions() {
    int count = system.electrons();
    List<Quantity> all = new ArrayList<>();
    for (int[] pair : Exchange.pairs(system, true)) {
      int[] partner =
          spin.equals("flip")
              ? Arrays.stream(pair).map(i -> (i + count / 2) % count).toArray()
              : pair;
      all.add(Quantity.of(trained.transposed(List.of(pair, partner), 0.5)));
    }
    return all;
  }

  /** Returns how many terms make one antisymmetric function in training, up to the rank limit. */
  int productsPerDeterminant() {
    double count =
        CombinatoricsUtils.factorialDouble(system.spinUp())
            * CombinatoricsUtils.factorialDouble(system.spinDown());
    return isPenalised() ? (int) Math.min(count, Job.MAX_RANK + 1) : 1;
  }

  /** Returns a product, followed by its permutations among the electrons of each spin. */
  Stream<List<Orbital>> withPermutations(List<Orbital> term) {
    if (!isPenalised()) {
      return Stream.of(term);
    }
    int up = system.spinUp();
    return Permutations.all(up).stream()
        .flatMap(
            ups ->
                Permutations.all(system.spinDown()).stream()
                    .map(
                        downs ->
                            IntStream.concat(
                                    Arrays.stream(ups), Arrays.stream(downs).map(i -> up + i))
                                .mapToObj(term::get)
                                .toList()));
  }
}

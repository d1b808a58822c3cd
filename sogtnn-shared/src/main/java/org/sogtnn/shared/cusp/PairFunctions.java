package org.sogtnn.shared.cusp;

import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.shared.ci.Integrals;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;

/**
 * The pair functions w, and their matrix elements as functions of two electrons. Function (b n + k)
 * n + l has exponent b, and the inner orbitals k and l of n.
 *
 * <p>Each is w = f|kl⟩ - N, where N is the finite part that the projectors remove. An element of a
 * local operator is its exact value for f|kl⟩, corrected by terms that hold N. The auxiliary
 * functions span what those terms need.
 */
final class PairFunctions {
  /**
   * One term of the Hamiltonian, or their sum, for two electrons.
   *
   * @param between ⟨w|A|w′⟩
   * @param toOrbitals for each w, ⟨pq|A|w⟩ over the orbitals
   */
  record Elements(double[][] between, List<BlockMatrix> toOrbitals) {
    Elements plus(Elements other) {
      return new Elements(
          Matrices.of(
              between.length, between.length, (g, h) -> between[g][h] + other.between[g][h]),
          IntStream.range(0, between.length)
              .mapToObj(
                  g ->
                      toOrbitals
                          .get(g)
                          .map(
                              (p, q) ->
                                  toOrbitals.get(g).get(p, q) + other.toOrbitals.get(g).get(p, q)))
              .toList());
    }
  }

  private final AuxiliaryIntegrals integrals;
  private final Functions functions;
  private final Engine engine;
  private final Workers workers;
  private final int inner;
  private final int orbitals;

  /** N of each function, and the part of w itself that the auxiliary functions hold. */
  private final List<BlockMatrix> removed;

  private final List<BlockMatrix> kept;

  PairFunctions(AuxiliaryIntegrals integrals, Engine engine, Workers workers) {
    this.integrals = integrals;
    this.engine = engine;
    this.workers = workers;
    functions = integrals.functions();
    inner = functions.inner();
    orbitals = functions.orbitals();
    int count = integrals.exponents().length * inner * inner;
    removed =
        workers.map(count, g -> whole(g).map((x, y) -> isRemoved(x, y) ? whole(g).get(x, y) : 0));
    kept =
        workers.map(count, g -> whole(g).map((x, y) -> isRemoved(x, y) ? 0 : whole(g).get(x, y)));
  }

  private boolean isRemoved(int x, int y) {
    return Math.min(x, y) < inner || Math.max(x, y) < orbitals;
  }

  Functions functions() {
    return functions;
  }

  int count() {
    return kept.size();
  }

  int exponent(int g) {
    return g / (inner * inner);
  }

  int first(int g) {
    return g / inner % inner;
  }

  int second(int g) {
    return g % inner;
  }

  int parity(int g) {
    return functions.parity(first(g), second(g));
  }

  /** Returns the function with its two electrons exchanged. */
  int swapped(int g) {
    return (exponent(g) * inner + second(g)) * inner + first(g);
  }

  BlockMatrix removed(int g) {
    return removed.get(g);
  }

  /** Returns the part of w that has electron 1 in an orbital, and so 2 in an auxiliary function. */
  BlockMatrix withOneOrbital(int g) {
    return kept.get(g).corner(orbitals, functions.count());
  }

  /** Returns f|kl⟩ within the auxiliary functions. */
  private BlockMatrix whole(int g) {
    return integrals.factors().get(exponent(g))[first(g)][second(g)];
  }

  /** Returns the matrix that has a formula's values where two functions differ by a parity. */
  private double[][] matrix(int parity, Matrices.Entry entry) {
    return workers
        .map(
            count(),
            g ->
                IntStream.range(0, count())
                    .mapToDouble(h -> (parity(g) ^ parity(h)) == parity ? entry.at(g, h) : 0)
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Returns ⟨x l|f f′|kl⟩ of two functions, where k l belong to the first, and l to the second. */
  private double product(int g, int h, int x) {
    return integrals
        .products()
        .get(exponent(g))
        .get(exponent(h))[first(g)][second(g)]
        .get(x, second(h));
  }

  double[][] overlaps() {
    return matrix(0, (g, h) -> product(g, h, first(h)) - removed.get(g).dot(removed.get(h)));
  }

  /** Returns the overlap of f|kl⟩ with itself, before anything is removed. */
  double wholeNorm(int g) {
    return product(g, g, first(g));
  }

  /**
   * Returns ⟨w|A₁|w′⟩ for an operator on electron 1. For a local one, A may act on either side of f
   * f′. For the kinetic energy, the two sides' shares β′ : β cancel all gradients of f but one
   * term.
   */
  double[][] onFirstElectron(BlockMatrix operator) {
    List<BlockMatrix> images = workers.map(count(), g -> operator.times(removed.get(g), engine));
    return matrix(
        operator.parity(),
        (g, h) -> {
          double own = integrals.exponents()[exponent(g)];
          double share = own / (own + integrals.exponents()[exponent(h)]);
          return share * acting(operator, g, h)
              + (1 - share) * acting(operator, h, g)
              - images.get(g).dot(kept.get(h))
              - whole(g).dot(images.get(h));
        });
  }

  /** Returns ⟨kl|f f′ A₁|k′l′⟩. */
  private double acting(BlockMatrix operator, int g, int h) {
    double sum = 0;
    for (int x : functions.members()[operator.parity() ^ functions.parities()[first(h)]]) {
      sum += product(g, h, x) * operator.get(x, first(h));
    }
    return sum;
  }

  /** Returns ⟨w|J₁|w′⟩, where J is the potential of the density of two inner orbitals. */
  double[][] coulomb(int m, int n) {
    return onFirstElectron(integrals.coulomb()[m][n]);
  }

  /**
   * Returns ⟨w|K₁|w′⟩ with ⟨x|K|y⟩ = (x n|m y). K is not local, so what w has beyond the auxiliary
   * functions is left out.
   */
  double[][] exchange(int m, int n) {
    BlockMatrix operator = integrals.exchange()[n][m];
    List<BlockMatrix> images = workers.map(count(), g -> operator.times(kept.get(g), engine));
    return matrix(operator.parity(), (g, h) -> kept.get(g).dot(images.get(h)));
  }

  /** Returns the elements of A₁ + A₂, where A holds a multiple of -½∇² and any potential. */
  Elements oneBody(BlockMatrix operator, double inverseMass) {
    double[][] one = onFirstElectron(operator);
    double[] exponents = integrals.exponents();
    BlockMatrix rows = operator.corner(orbitals, functions.count());
    List<BlockMatrix> halves =
        workers.map(
            count(), g -> rows.times(kept.get(g).corner(functions.count(), orbitals), engine));
    return new Elements(
        matrix(
            0,
            (g, h) ->
                one[g][h]
                    + one[swapped(g)][swapped(h)]
                    + inverseMass
                        * exponents[exponent(g)]
                        * exponents[exponent(h)]
                        * product(g, h, first(h))),
        workers.map(
            count(),
            g ->
                halves
                    .get(g)
                    .map((p, q) -> halves.get(g).get(p, q) + halves.get(swapped(g)).get(q, p))));
  }

  /** Returns the elements of the interaction, given its integrals over the orbitals. */
  Elements interaction(Integrals overOrbitals) {
    var images = new RemovedRepulsion(integrals, overOrbitals);
    List<BlockMatrix> halves =
        workers.map(count(), g -> images.half(removed.get(g), removed.get(swapped(g))));
    // Both g f|kl⟩ and g N are needed only where some N has elements.
    List<BlockMatrix> ofWhole = workers.map(count(), this::repelled);
    List<BlockMatrix> ofRest =
        workers.map(
            count(),
            g ->
                ofWhole
                    .get(g)
                    .map(
                        (x, y) ->
                            ofWhole.get(g).get(x, y)
                                - halves.get(g).get(x, y)
                                - halves.get(swapped(g)).get(y, x)));
    return new Elements(
        matrix(
            0,
            (g, h) ->
                integrals
                        .productsTimesInteraction()
                        .get(exponent(g))
                        .get(exponent(h))[first(g)][second(g)]
                        .get(first(h), second(h))
                    - removed.get(g).dot(ofRest.get(h))
                    - ofWhole.get(g).dot(removed.get(h))),
        workers.map(count(), g -> ofRest.get(g).corner(orbitals, orbitals)));
  }

  /** Returns g f|kl⟩, wherever one electron is in an orbital. */
  private BlockMatrix repelled(int g) {
    BlockMatrix[][] table = integrals.factorsTimesInteraction().get(exponent(g));
    return whole(g)
        .map(
            (x, y) ->
                y < orbitals
                    ? table[first(g)][second(g)].get(x, y)
                    : x < orbitals ? table[second(g)][first(g)].get(y, x) : 0);
  }

  /**
   * Returns Σ_x (q x|k r) W(p, x) as a matrix [q][p] for each [k][r], for a function W that {@link
   * #withOneOrbital} gave.
   */
  BlockMatrix[][] withThirdElectron(BlockMatrix function) {
    BlockMatrix transposed = function.transposed();
    BlockMatrix[][] products = new BlockMatrix[inner][orbitals];
    for (int k = 0; k < inner; k++) {
      for (int r = 0; r < orbitals; r++) {
        products[k][r] = integrals.mixed()[k][r].times(transposed, engine);
      }
    }
    return products;
  }
}

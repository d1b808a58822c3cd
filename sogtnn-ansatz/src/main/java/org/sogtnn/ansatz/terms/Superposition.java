package org.sogtnn.ansatz.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.linear.Matrices;
import org.sogtnn.ansatz.linear.Pencil;
import org.sogtnn.ansatz.linear.Pencil.Root;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * The best linear combination of given terms. Since the coefficients α are stationary, the energy's
 * gradient is αᵀ(dH - E dS)α.
 */
public final class Superposition implements AutoCloseable {
  /** The output of the elements that holds S. */
  public static final int OVERLAP = 0;

  /** The output of the elements that holds H. */
  public static final int HAMILTONIAN = 1;

  /**
   * How to solve.
   *
   * @param state the index of the root
   * @param averaged whether the loss is the mean of the roots up to that one
   * @param ridge the price of |α|², which keeps terms from collapsing onto each other
   * @param energyScale the rough size of the energy
   */
  public record Rules(int state, boolean averaged, double ridge, double energyScale) {}

  /**
   * The matrices and their solution.
   *
   * @param pencil the matrices
   * @param roots the wanted root, or all that are averaged, the highest last
   */
  public record Solution(Pencil pencil, List<Root> roots) {
    /** Returns the highest root. */
    public Root root() {
      return roots.get(roots.size() - 1);
    }

    /** Returns the mean of the roots. */
    public double loss() {
      return roots.stream().mapToDouble(Root::value).sum() / roots.size();
    }

    /** Returns the coefficients of the highest root. */
    public double[] alpha() {
      return root().vector();
    }

    /** Returns the solution that has only one of these roots, at random. */
    Solution anyRoot(RandomGenerator random) {
      return roots.size() == 1
          ? this
          : new Solution(pencil, List.of(roots.get(random.nextInt(roots.size()))));
    }

    /** Returns α_t² S_tt, averaged over the roots. */
    public double weight(int term) {
      double sum = 0;
      for (Root root : roots) {
        sum += root.vector()[term] * root.vector()[term];
      }
      return sum / roots.size() * pencil.overlap()[term][term];
    }

    /** Returns H_tt / S_tt - E. */
    public double excitation(int term) {
      return pencil.hamiltonian()[term][term] / Math.max(pencil.overlap()[term][term], 1e-14)
          - loss();
    }

    /** Returns a random term, with odds that rise as this power of its weight. */
    public int draw(double power, RandomGenerator random) {
      double[] odds = new double[alpha().length];
      Arrays.setAll(odds, t -> Math.pow(Math.abs(weight(t)), power));
      Arrays.parallelPrefix(odds, Double::sum);
      int found = Arrays.binarySearch(odds, random.nextDouble() * odds[odds.length - 1]);
      return found >= 0 ? found : -found - 1;
    }
  }

  private final Elements elements;
  private final Rules rules;
  private final Engine engine;
  private double floor;

  /** Creates a superposition whose lowest root is expected near the floor. */
  public Superposition(Elements elements, Rules rules, Engine engine, double floor) {
    this.elements = elements;
    this.rules = rules;
    this.engine = engine;
    this.floor = floor;
  }

  /** Returns where the lowest root is expected. It sets the shift, and so the last bits. */
  public double floor() {
    return floor;
  }

  /** Returns the wanted root; empty if it is not finite. */
  public Optional<Solution> solve(double[][] features) {
    return solve(features, rules.state);
  }

  Optional<Solution> solve(double[][] features, int state) {
    List<double[][]> matrices = elements.matrices(features);
    return solve(matrices.get(HAMILTONIAN), matrices.get(OVERLAP), state);
  }

  /** Returns the wanted root of other matrices over the same terms. */
  public Solution solve(double[][] hamiltonian, double[][] overlap) {
    return required(solve(hamiltonian, overlap, rules.state));
  }

  private Optional<Solution> solve(double[][] hamiltonian, double[][] overlap, int state) {
    var pencil = new Pencil(hamiltonian, overlap, rules.ridge);
    return pencil
        .shiftBelow(floor, 2e-3 * rules.energyScale, engine)
        .map(
            shifted ->
                IntStream.rangeClosed(rules.averaged ? 0 : state, state)
                    .mapToObj(index -> pencil.root(index, shifted))
                    .toList())
        .filter(roots -> roots.stream().allMatch(Optional::isPresent))
        .map(roots -> new Solution(pencil, roots.stream().flatMap(Optional::stream).toList()));
  }

  /** Solves at a point known to be sound, and expects the lowest root there from now on. */
  public Solution settle(double[][] features) {
    return required(settle(features, rules.state));
  }

  Optional<Solution> settle(double[][] features, int state) {
    Optional<Solution> solution = solve(features, state);
    solution.ifPresent(found -> floor = found.root().lowest());
    return solution;
  }

  /** Returns the loss's derivative by each [feature][term]. */
  public double[][] gradient(double[][] features, Solution solution) {
    Pairs pairs = Pairings.all(solution.alpha().length);
    double[][] weights = new double[2][pairs.size()];
    double share = 1.0 / solution.roots.size();
    for (Root root : solution.roots) {
      double[] products = Pairings.weights(pairs, root.vector());
      Matrices.addScaled(weights[HAMILTONIAN], share, products);
      Matrices.addScaled(weights[OVERLAP], -share * root.value(), products);
    }
    return elements.gradient(features, pairs, weights);
  }

  /** Returns a solution that must exist, since the loss was finite for these terms. */
  public static Solution required(Optional<Solution> solution) {
    return solution.orElseThrow(
        () -> new IllegalStateException("The terms give no finite energy for this state."));
  }

  Elements elements() {
    return elements;
  }

  Rules rules() {
    return rules;
  }

  /** Returns the coefficients of a solution, and those of the roots below it. */
  List<double[]> rootsUpTo(Solution solution) {
    List<double[]> vectors = new ArrayList<>(List.of(solution.alpha()));
    for (int state = 0; state < rules.state; state++) {
      solve(solution.pencil.hamiltonian(), solution.pencil.overlap(), state)
          .ifPresent(lower -> vectors.add(lower.alpha()));
    }
    return vectors;
  }

  /** Factors a solution's matrices far enough under its spectrum for new terms to lower it. */
  Pencil.Shifted roomyShift(Solution solution) {
    return solution
        .pencil
        .shiftBelow(solution.root().lowest(), 0.02 * rules.energyScale, engine)
        .orElseThrow();
  }

  @Override
  public void close() {
    elements.close();
  }
}

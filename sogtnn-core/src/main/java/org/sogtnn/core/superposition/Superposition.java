package org.sogtnn.core.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.InputException;
import org.sogtnn.core.linear.Eigenproblem;
import org.sogtnn.core.linear.Eigenproblem.Root;
import org.sogtnn.core.linear.Matrices;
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

  /** A root this many softnesses under the wanted one changes the loss by less than rounding. */
  private static final double NEGLIGIBLE_GAP = 30;

  /**
   * How to solve.
   *
   * @param state the index of the root
   * @param averaged whether the loss is the mean of the roots up to that one
   * @param softness τ in the loss τ ln Σ exp(E_k / τ), over the wanted root and those below it
   * @param ridge the price of |α|², which keeps terms from collapsing onto each other
   * @param energyScale the rough size of the energy
   */
  public record Rules(
      int state, boolean averaged, double softness, double ridge, double energyScale) {}

  /**
   * The matrices and their solution.
   *
   * @param eigenproblem the matrices
   * @param roots those that the loss depends on, the highest first
   * @param shares the loss's derivative by each root; they add up to 1
   * @param loss what training minimises
   */
  public record Solution(
      Eigenproblem eigenproblem, List<Root> roots, double[] shares, double loss) {
    /** Returns the highest root. */
    public Root root() {
      return roots.get(0);
    }

    /** Returns the coefficients of the highest root. */
    public double[] alpha() {
      return root().vector();
    }

    /** Returns the solution that has only one of these roots, drawn by their shares. */
    Solution anyRoot(RandomGenerator random) {
      if (roots.size() == 1) {
        return this;
      }
      Root root = roots.get(drawIndex(shares.clone(), random));
      return new Solution(eigenproblem, List.of(root), new double[] {1}, root.value());
    }

    /** Returns α_t² S_tt, averaged over the roots. */
    public double weight(int term) {
      return squaredCoefficient(term) * eigenproblem.overlap()[term][term];
    }

    /** Returns α_t², averaged over the roots. */
    public double squaredCoefficient(int term) {
      double sum = 0;
      for (int k = 0; k < shares.length; k++) {
        sum += shares[k] * roots.get(k).vector()[term] * roots.get(k).vector()[term];
      }
      return sum;
    }

    /** Returns H_tt / S_tt - E. */
    public double excitation(int term) {
      return eigenproblem.hamiltonian()[term][term]
              / Math.max(eigenproblem.overlap()[term][term], 1e-14)
          - loss();
    }

    /** Returns a random term, with odds that rise as this power of its weight. */
    public int draw(double power, RandomGenerator random) {
      double[] odds = new double[alpha().length];
      Arrays.setAll(odds, t -> Math.pow(Math.abs(weight(t)), power));
      return drawIndex(odds, random);
    }

    /** Returns an index with the given odds, which it overwrites. */
    public static int drawIndex(double[] odds, RandomGenerator random) {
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
    var eigenproblem = new Eigenproblem(hamiltonian, overlap, rules.ridge);
    return eigenproblem
        .shiftBelow(floor, 2e-3 * energyScale(floor), engine)
        .flatMap(shifted -> solution(eigenproblem, shifted, state));
  }

  /**
   * Takes the wanted root and the lower ones that count. The K-th root is the highest of K + 1, so
   * it has a kink where a lower one meets it, as in a degenerate level. A descent would stall
   * there; the soft maximum lowers both together.
   */
  private Optional<Solution> solution(
      Eigenproblem eigenproblem, Eigenproblem.Shifted shifted, int state) {
    List<Root> roots = new ArrayList<>();
    for (int index = state; index >= 0; index = state - roots.size()) {
      Optional<List<Root>> found = eigenproblem.roots(index, rules.averaged ? 0 : index, shifted);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      if (index < state
          && roots.get(0).value() - found.get().get(0).value() > NEGLIGIBLE_GAP * rules.softness) {
        break;
      }
      roots.addAll(found.get());
    }
    double top = roots.get(0).value();
    double[] odds =
        roots.stream()
            .mapToDouble(
                root -> rules.averaged ? 1 : Math.exp((root.value() - top) / rules.softness))
            .toArray();
    double total = Arrays.stream(odds).sum();
    double loss =
        rules.averaged
            ? roots.stream().mapToDouble(Root::value).sum() / total
            : top + rules.softness * Math.log(total);
    return Optional.of(new Solution(eigenproblem, roots, MathArrays.scale(1 / total, odds), loss));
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
    double[][] total = new double[features.length][features[0].length];
    for (Pairs batch : Pairings.batches(solution.alpha().length)) {
      double[][] part = elements.gradient(features, batch, weights(batch, solution));
      for (int feature = 0; feature < part.length; feature++) {
        Matrices.addScaled(total[feature], 1, part[feature]);
      }
    }
    return total;
  }

  /** Returns the loss's derivative by each pair's overlap and Hamiltonian element. */
  private static double[][] weights(Pairs pairs, Solution solution) {
    double[][] weights = new double[2][pairs.size()];
    for (int k = 0; k < solution.shares.length; k++) {
      Root root = solution.roots.get(k);
      double share = solution.shares[k];
      double[] products = Pairings.weights(pairs, root.vector());
      Matrices.addScaled(weights[HAMILTONIAN], share, products);
      Matrices.addScaled(weights[OVERLAP], -share * root.value(), products);
    }
    return weights;
  }

  /** Returns a solution that must exist, since the loss was finite for these terms. */
  public static <T> T required(Optional<T> solution) {
    return solution.orElseThrow(Superposition::breakdown);
  }

  private static InputException breakdown() {
    return new InputException(
        "The terms give no finite energy for this state: rounding hides what tells them apart. The basis may be too small for the state, or the system's lengths too many decades apart. Try a finer basis, another seed or another ansatz.");
  }

  /** Returns the size of energy that shifts are measured in, which a poor start can far exceed. */
  private double energyScale(double lowestRoot) {
    return Math.max(rules.energyScale, 0.1 * Math.abs(lowestRoot));
  }

  Elements elements() {
    return elements;
  }

  Rules rules() {
    return rules;
  }

  /** Returns a solution's highest root, and all those below it. */
  List<Root> rootsUpTo(Solution solution) {
    List<Root> roots = new ArrayList<>(List.of(solution.root()));
    int below = Math.min(rules.state, solution.alpha().length - 1);
    if (below > 0) {
      Eigenproblem.Shifted shifted = roomyShift(solution);
      IntStream.range(0, below)
          .forEach(state -> solution.eigenproblem.root(state, shifted).ifPresent(roots::add));
    }
    return roots;
  }

  /** Returns H - σS, from the elements [output][pair] and the shift σ. */
  static double[] shifted(double[][] values, double shift) {
    double[] shifted = values[HAMILTONIAN].clone();
    Matrices.addScaled(shifted, -shift, values[OVERLAP]);
    return shifted;
  }

  Engine engine() {
    return engine;
  }

  /** Factors a solution's matrices far enough under its spectrum for new terms to lower it. */
  Eigenproblem.Shifted roomyShift(Solution solution) {
    return solution
        .eigenproblem
        .shiftBelow(solution.root().lowest(), 0.02 * energyScale(solution.root().lowest()), engine)
        .orElseThrow(Superposition::breakdown);
  }

  @Override
  public void close() {
    elements.close();
  }
}

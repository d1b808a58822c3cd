package org.sogtnn.core.superposition;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.Components;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.spi.Problem;

/**
 * The matrices of the Hamiltonian's terms between the terms of a wavefunction, for one {@link
 * Precision}. The energy is αᵀHα / αᵀSα, the paper's equation 3.15.
 *
 * @param matrices each [rank][rank]: the overlap S, then one for each term of the Hamiltonian
 * @param cancellationNoise the rounding error of an element, from weights that cancel
 */
public record Energies(Problem problem, List<double[][]> matrices, double cancellationNoise) {
  /**
   * The training operator may use this share of the tolerance; the rest is left for later steps.
   */
  private static final double TRAINING_SHARE = 0.3;

  /** Four tightenings gain three digits. Beyond that, rounding or a poor fit sets the error. */
  private static final int MOST_TIGHTENINGS = 4;

  /** A tightening slows every step, so it must bring the error under this share of what it was. */
  private static final double WORTHWHILE = 0.8;

  /**
   * The final operator also replaces its narrowest Gaussians by a contact term. Its own error there
   * may be a tenth of its difference from the training operator.
   */
  private static final double GAP_ALLOWANCE = 1.1;

  /** An element's rounding in units of its last place, and the least by which α amplifies that. */
  private static final double ROUNDING = 16;

  /** Returns S. */
  public double[][] overlap() {
    return matrices.get(0);
  }

  /** Returns H. */
  public double[][] hamiltonian() {
    double[][] sum = new double[overlap().length][overlap().length];
    for (double[][] part : matrices.subList(1, matrices.size())) {
      for (int s = 0; s < sum.length; s++) {
        Matrices.addScaled(sum[s], 1, part[s]);
      }
    }
    return sum;
  }

  /** Returns the mean of each term of the Hamiltonian. */
  public double[] means(double[] alpha) {
    double norm = Matrices.quadratic(overlap(), alpha);
    return matrices.stream()
        .skip(1)
        .mapToDouble(matrix -> Matrices.quadratic(matrix, alpha) / norm)
        .toArray();
  }

  /** Returns the parts of the energy, the nuclei's repulsion included. */
  public Components components(double[] alpha) {
    return problem.hamiltonian().components(means(alpha), problem.nuclearRepulsion());
  }

  /**
   * Returns the integration error of these tight matrices: their gap to the training operator,
   * taken term by term so that nothing cancels, and rounding. {@link ExpansionError} comes on top.
   */
  public double integrationError(Energies training, double[] alpha) {
    double[] means = means(alpha);
    double gap = MathArrays.distance1(means, training.means(alpha));
    double size = Arrays.stream(means).map(Math::abs).sum();
    double amplification =
        Math.max(ROUNDING, Matrices.dot(alpha, alpha) / Matrices.quadratic(overlap(), alpha));
    return GAP_ALLOWANCE * gap + (ROUNDING * Math.ulp(size) + cancellationNoise) * amplification;
  }

  /** Returns the integration error, in hartree, that the job's tolerance allows. */
  public double allowedError(double[] alpha) {
    Components parts = components(alpha);
    return problem.goal().tolerance() * Math.max(Math.abs(parts.total()), parts.kinetic());
  }

  /**
   * Returns how often the training operator must be tightened to agree with the tight one. The
   * search ends when two further tightenings have not helped.
   */
  public static int tighteningsNeeded(
      Problem problem, int present, Function<Precision, Energies> energies, double[] alpha) {
    Energies tight = energies.apply(Precision.tight(problem));
    IntToDoubleFunction errorAfter =
        k -> tight.integrationError(energies.apply(Precision.training(problem, k)), alpha);
    double allowed = TRAINING_SHARE * tight.allowedError(alpha);
    int best = present;
    double error = errorAfter.applyAsDouble(present);
    for (int k = present + 1; error > allowed && k <= Math.min(MOST_TIGHTENINGS, best + 2); k++) {
      double tighter = errorAfter.applyAsDouble(k);
      if (tighter < WORTHWHILE * error) {
        best = k;
        error = tighter;
      }
    }
    return best;
  }
}

package org.sogtnn.core.superposition;

import java.util.List;
import java.util.function.IntFunction;
import org.sogtnn.api.Components;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.Problem;

/**
 * The matrices of the energy's parts over some terms.
 *
 * @param matrices overlap, kinetic, nuclear, repulsion and external, in that order
 * @param cancellationNoise the rounding error of an element, from weights that cancel
 */
public record Energies(List<double[][]> matrices, double cancellationNoise) {
  /** The gap to the training operator that an audit accepts, as a share of the tolerance. */
  private static final double AUDIT_SHARE = 0.3;

  /** Each audit that fails divides the training operator's tolerance by this. */
  public static final double TIGHTENING = 6;

  /** How often the training operator may be tightened. */
  private static final int MOST_TIGHTENINGS = 4;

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

  /** Returns the parts of the Rayleigh quotient. */
  public Components components(double[] alpha, double nuclearRepulsion) {
    double norm = Matrices.quadratic(overlap(), alpha);
    double[] parts =
        matrices.stream().mapToDouble(matrix -> Matrices.quadratic(matrix, alpha) / norm).toArray();
    return new Components(parts[1], parts[2], parts[3], nuclearRepulsion, parts[4]);
  }

  /**
   * Returns the integration error of these tight matrices: the gap to the training operator, part
   * by part so that nothing cancels; a tenth of that again for the ranges that both merge; and
   * rounding. The expansion's own error comes on top.
   */
  public double integrationError(Energies training, double[] alpha) {
    Components tight = components(alpha, 0);
    Components cheap = training.components(alpha, 0);
    double gap =
        Math.abs(tight.electronNuclear() - cheap.electronNuclear())
            + Math.abs(tight.electronElectron() - cheap.electronElectron());

    double potential = Math.abs(tight.electronNuclear()) + Math.abs(tight.electronElectron());
    double amplification =
        Math.max(16, Matrices.dot(alpha, alpha) / Matrices.quadratic(overlap(), alpha));
    return 1.1 * gap
        + (16 * Math.ulp(potential + tight.kinetic()) + cancellationNoise) * amplification;
  }

  /**
   * Returns how often the training operator must be tightened to agree with these tight matrices,
   * stopping where that no longer helps.
   */
  public int tighteningsNeeded(
      int present, IntFunction<Energies> training, double[] alpha, Problem problem) {
    Components parts = components(alpha, problem.nuclearRepulsion());
    double allowed =
        AUDIT_SHARE
            * problem.goal().tolerance()
            * Math.max(Math.abs(parts.total()), parts.kinetic());
    int best = present;
    double error = integrationError(training.apply(present), alpha);
    for (int k = present + 1; error > allowed && k <= Math.min(MOST_TIGHTENINGS, best + 2); k++) {
      double tighter = integrationError(training.apply(k), alpha);
      if (tighter < 0.8 * error) {
        best = k;
        error = tighter;
      }
    }
    return best;
  }

  /** Returns the tolerance of the tight operator that checks training at the given one. */
  public static double tight(double tolerance) {
    return Math.max(1e-14, tolerance / 100);
  }
}

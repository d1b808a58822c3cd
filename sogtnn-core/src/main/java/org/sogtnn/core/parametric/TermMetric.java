package org.sogtnn.core.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.spi.Objective;

/**
 * The preconditioner of a sum of basis functions. The energy's curvature along a parameter of term
 * t is about α_t² |H_tt - E S_tt| over the square of that parameter's unit.
 *
 * @param units a change of each parameter that alters its term by about the term's own size
 * @param scales the guess at each parameter's inverse curvature
 */
record TermMetric(double[] units, double[] scales) implements Objective.Metric {
  /** The curvature counts to this power, under 1, since that of a light term changes fastest. */
  private static final double POWER = 0.75;

  /** The least curvature, which keeps the step of a term without weight finite. */
  private static final double DAMPING = 1e-9;

  /**
   * One step may move a parameter by this many units, over which the loss is still near quadratic.
   */
  static final double LONGEST_STEP = 0.5;

  /** Takes the units of each term. */
  static TermMetric of(List<double[]> unitsOfTerms, Superposition.Solution solution) {
    double[] units = unitsOfTerms.stream().flatMapToDouble(Arrays::stream).toArray();
    int size = units.length / unitsOfTerms.size();
    double[] scales = new double[units.length];
    for (int t = 0; t < unitsOfTerms.size(); t++) {
      double curvature =
          Math.pow(Math.abs(solution.weight(t) * solution.excitation(t)), POWER) + DAMPING;
      for (int k = t * size; k < (t + 1) * size; k++) {
        scales[k] = units[k] * units[k] / curvature;
      }
    }
    return new TermMetric(units, scales);
  }

  @Override
  public double[] precondition(double[] gradient) {
    return MathArrays.ebeMultiply(gradient, scales);
  }

  @Override
  public double length(double[] step) {
    return IntStream.range(0, step.length)
        .mapToDouble(k -> Math.abs(step[k]) / units[k] / LONGEST_STEP)
        .max()
        .orElseThrow();
  }
}

package org.sogtnn.interactions.separation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.linear.Chebyshev;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.Axis;

/**
 * The integrals of Gaussians on one axis, as rows [node] and kernels [node][node]. The short range
 * is a contact term, the paper's equation 4.2. The middle range is integrated exactly. The long
 * range is the series Σ_mn C_mn T_m(x) T_n(y) of equation 4.5.
 */
final class GaussianIntegrals {
  /** Gaussians wider than this share of the axis's half-length are long-range. */
  private static final double LONG_RANGE = 0.3;

  /** This many Chebyshev polynomials hold the narrowest long-range Gaussian to rounding. */
  private static final int HIGHEST_ORDER = 50;

  /** A Gaussian this many resolutions wide stands for δ(x), to about the square of that. */
  private static final double CONTACT_WIDTH = 1e-3;

  private final Axis axis;
  private final double middle;
  private final double half;
  private final double[][] moments;

  GaussianIntegrals(Axis axis, double lower, double upper) {
    this.axis = axis;
    middle = (lower + upper) / 2;
    half = (upper - lower) / 2;
    moments = new double[HIGHEST_ORDER][];
    Arrays.setAll(moments, m -> smooth(x -> Math.cos(m * Math.acos((x - middle) / half))));
  }

  Axis axis() {
    return axis;
  }

  /** Returns the row of a function that varies slowly. */
  double[] smooth(DoubleUnaryOperator function) {
    return axis.multiplier(function, middle, Double.POSITIVE_INFINITY);
  }

  /** Returns the row of exp(-(x - centre)² / 2 width²). */
  double[] row(double centre, double width) {
    return axis.multiplier(x -> gaussian(x - centre, width), centre, width);
  }

  /** Returns the derivative of that row by the centre. */
  double[] slopeRow(double centre, double width) {
    return axis.multiplier(
        x -> (x - centre) / (width * width) * gaussian(x - centre, width), centre, width);
  }

  /** Returns the row of δ(x - centre), as the limit of a Gaussian far under any grid's scale. */
  double[] contactRow(double centre, double resolution) {
    double width = CONTACT_WIDTH * resolution;
    return MathArrays.scale(1 / (Math.sqrt(2 * Math.PI) * width), row(centre, width));
  }

  /** Returns the matrix of exp(-(x - y)² / 2 width²), exactly. */
  double[][] exact(double width) {
    return axis.kernel((x, y) -> gaussian(x - y, width), width);
  }

  /** Returns the same matrix to an absolute tolerance, by Chebyshev expansion if long-range. */
  double[][] split(double width, double tolerance) {
    if (width < LONG_RANGE * half) {
      return exact(width);
    }
    double[][] values =
        Matrices.of(
            HIGHEST_ORDER,
            HIGHEST_ORDER,
            (i, j) ->
                gaussian(
                    half * (Chebyshev.node(i, HIGHEST_ORDER) - Chebyshev.node(j, HIGHEST_ORDER)),
                    width));
    double[][] series = Matrices.transform(Chebyshev.fit(HIGHEST_ORDER), values);
    int order = HIGHEST_ORDER;
    while (order > 1 && Arrays.stream(series[order - 1]).map(Math::abs).sum() < tolerance) {
      order--;
    }
    double[][] kept = Matrices.of(order, order, (m, n) -> series[m][n]);
    return Matrices.transform(Matrices.transpose(Arrays.copyOf(moments, order)), kept);
  }

  private static double gaussian(double distance, double width) {
    return Math.exp(-0.5 * distance * distance / (width * width));
  }
}

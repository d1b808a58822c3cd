package org.sogtnn.core.linear;

import java.util.Arrays;

/** Series in the Chebyshev polynomials T_k on [-1, 1]. */
public final class Chebyshev {
  private Chebyshev() {}

  /** Returns point k of the {@code count} at which a series is fitted. */
  public static double node(int k, int count) {
    return Math.cos(Math.PI * (k + 0.5) / count);
  }

  /** Returns the matrix [degree][node] that turns values at the nodes into coefficients. */
  public static double[][] fit(int count) {
    return Matrices.of(
        count,
        count,
        (m, k) -> (m == 0 ? 1.0 : 2.0) / count * Math.cos(Math.PI * m * (k + 0.5) / count));
  }

  /** Returns the coefficients of a series's derivative. */
  public static double[] derivative(double[] coefficients) {
    double[] result = new double[coefficients.length + 1];
    for (int k = coefficients.length - 1; k > 0; k--) {
      result[k - 1] = result[k + 1] + 2 * k * coefficients[k];
    }
    result[0] /= 2;
    return Arrays.copyOf(result, Math.max(1, coefficients.length - 1));
  }
}

package org.sogtnn.ansatz.network;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The activation and its slope together, several times as fast as two calls to {@link Math}. */
final class Sine {
  private static final double[] SINE = taylor(1);
  private static final double[] COSINE = taylor(0);

  private Sine() {}

  /**
   * Replaces each x by sin x and returns each cos x. Both follow from the sine and cosine of x/2,
   * reduced to ±π/2, where eleven terms of their Taylor series are exact to rounding.
   */
  static double[] activate(double[] values) {
    double[] slopes = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      double half = 0.5 * values[k] - Math.PI * Math.rint(values[k] * (0.5 / Math.PI));
      double square = half * half;
      double sine = half * series(SINE, square);
      values[k] = 2 * sine * series(COSINE, square);
      slopes[k] = 1 - 2 * sine * sine;
    }
    return slopes;
  }

  private static double series(double[] c, double x) {
    double x2 = x * x;
    double x4 = x2 * x2;
    double low = c[0] + c[1] * x + x2 * (c[2] + c[3] * x);
    double middle = c[4] + c[5] * x + x2 * (c[6] + c[7] * x);
    return low + x4 * (middle + x4 * (c[8] + c[9] * x + x2 * c[10]));
  }

  private static double[] taylor(int first) {
    return IntStream.range(0, 11)
        .mapToDouble(k -> (k % 2 == 0 ? 1 : -1) / CombinatoricsUtils.factorialDouble(2 * k + first))
        .toArray();
  }
}

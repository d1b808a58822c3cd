package org.sogtnn.testkit;

import java.util.function.DoubleUnaryOperator;

/** Brute-force integration, as an oracle. */
public final class Integral {
  private Integral() {}

  /** Returns the integral by Simpson's rule on this many pairs of intervals. */
  public static double of(DoubleUnaryOperator function, double from, double to, int pairs) {
    double step = (to - from) / (2 * pairs);
    double sum = function.applyAsDouble(from) + function.applyAsDouble(to);
    for (int k = 1; k < 2 * pairs; k++) {
      sum += (k % 2 == 1 ? 4 : 2) * function.applyAsDouble(from + k * step);
    }
    return sum * step / 3;
  }
}

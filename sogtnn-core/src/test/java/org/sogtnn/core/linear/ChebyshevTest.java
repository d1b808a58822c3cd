package org.sogtnn.core.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChebyshevTest {
  private static double at(double[] series, double x) {
    return IntStream.range(0, series.length)
        .mapToDouble(k -> series[k] * Math.cos(k * Math.acos(x)))
        .sum();
  }

  @Test
  void aFitAndItsDerivativeFollowTheFunction() {
    int count = 20;
    double[] values =
        IntStream.range(0, count)
            .mapToDouble(k -> Math.exp(2 * Chebyshev.node(k, count)))
            .toArray();
    double[] series =
        Arrays.stream(Chebyshev.fit(count)).mapToDouble(row -> Matrices.dot(row, values)).toArray();
    for (double x : new double[] {-1, -0.35, 0.8}) {
      assertEquals(Math.exp(2 * x), at(series, x), 1e-12);
      assertEquals(2 * Math.exp(2 * x), at(Chebyshev.derivative(series), x), 1e-10);
    }
  }
}

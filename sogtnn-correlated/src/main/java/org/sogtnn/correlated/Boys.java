package org.sogtnn.correlated;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.linear.Chebyshev;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * The mean of 1/r over a spherical Gaussian of variance q on each axis, centred at distance R. That
 * is erf(R/√(2q))/R, or the Boys function F₀. Pair programs have no branch or table, so it is
 * written as (R² + (π/2) q h)^-½, where h = (4t/π)(1/erf²√t - 1) falls from 1 to 0 as t = R²/2q
 * grows. Then h is a short Chebyshev series in x = (k - t)/(k + t), which maps all t to [-1, 1].
 */
final class Boys {
  /** The k above: the t that maps to x = 0. It affects only how many terms the series needs. */
  private static final double KNEE = 7;

  /** Coefficients below this are the rounding error of the fit, and are dropped. */
  private static final double NOISE = 2e-14;

  private static final double[] SERIES = fit();

  private Boys() {}

  /** Returns that mean, given q and R². */
  static Value smearedCoulomb(Graph graph, Value variance, Value square) {
    Value x = graph.sum().add(1).add(-2, square, over(graph, variance, square)).value();
    return graph.apply(
        Unary.INVERSE_ROOT,
        graph.sum().add(1, square).add(Math.PI / 2, variance, graph.series(SERIES, x)).value());
  }

  /** Returns the derivative of that mean f by R²: -f³ (1 - 2πk q² h′(x)/(2kq + R²)²)/2. */
  static Value smearedCoulombSlope(Graph graph, Value variance, Value square) {
    Value over = over(graph, variance, square);
    Value x = graph.sum().add(1).add(-2, square, over).value();
    Value ratio = graph.times(variance, over);
    Value bracket =
        graph
            .sum()
            .add(-0.5)
            .add(
                Math.PI * KNEE,
                graph.times(ratio, ratio),
                graph.series(Chebyshev.derivative(SERIES), x))
            .value();
    Value mean = smearedCoulomb(graph, variance, square);
    return graph.product(List.of(mean, mean, mean, bracket));
  }

  private static Value over(Graph graph, Value variance, Value square) {
    return graph.apply(
        Unary.RECIPROCAL, graph.sum().add(2 * KNEE, variance).add(1, square).value());
  }

  private static double[] fit() {
    int count = 128;
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      double t = KNEE * Math.pow(Math.tan(Math.PI * (k + 0.5) / (2 * count)), 2);
      double erf = Erf.erf(Math.sqrt(t));
      values[k] = 4 * t / Math.PI * Erf.erfc(Math.sqrt(t)) * (1 + erf) / (erf * erf);
    }
    double[] series = Matrices.combine(values, Matrices.transpose(Chebyshev.fit(count)));
    int length = count;
    while (Math.abs(series[length - 1]) < NOISE) {
      length--;
    }
    return Arrays.copyOf(series, length);
  }
}

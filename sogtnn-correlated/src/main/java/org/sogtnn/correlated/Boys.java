package org.sogtnn.correlated;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.special.Erf;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.linear.Chebyshev;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * The mean of 1/r over a spherical Gaussian of variance q on each axis, centred at distance R. That
 * is erf(R/√(2q))/R, or the Boys function F₀. Pair programs have no branch or table, so it is
 * written as (R² + (π/2) q h)^-½, where h = (4t/π)(1/erf²√t - 1) falls from 1 to 0 as t = R²/2q
 * grows. Then h = g⁸, where g is a short Chebyshev series in x = (k - t)/(k + t), which maps all t
 * to [-1, 1]. Since h falls exponentially, a series for h itself would be twice as long; g need
 * only be accurate where its eighth power counts.
 */
final class Boys {
  /** The k above: the t that maps to x = 0. It affects only how many terms the series needs. */
  private static final double KNEE = 10;

  /** This many terms give the mean to 1e-14, relatively. */
  private static final int TERMS = 22;

  /** The points in x at which g is fitted. */
  private static final int NODES = 64;

  /** Where g is under this, h is under rounding, and the fit need only keep g about as small. */
  private static final double NEGLIGIBLE_ROOT = 0.01;

  private static final double[] SERIES = fit();

  private Boys() {}

  /** Returns that mean, given q and R². */
  static Value smearedCoulomb(Graph graph, Value variance, Value square) {
    Value x = graph.sum().add(1).add(-2, square, over(graph, variance, square)).value();
    Value h = squared(graph, squared(graph, squared(graph, graph.series(SERIES, x))));
    return graph.apply(
        Unary.INVERSE_ROOT, graph.sum().add(1, square).add(Math.PI / 2, variance, h).value());
  }

  /** Returns the derivative of that mean f by R²: -f³ (1 - 2πk q² h′(x)/(2kq + R²)²)/2. */
  static Value smearedCoulombSlope(Graph graph, Value variance, Value square) {
    Value over = over(graph, variance, square);
    Value x = graph.sum().add(1).add(-2, square, over).value();
    Value ratio = graph.times(variance, over);
    Value g = graph.series(SERIES, x);
    Value cube = graph.times(g, squared(graph, g));
    Value slopeOverEight =
        graph.product(List.of(cube, cube, g, graph.series(Chebyshev.derivative(SERIES), x)));
    Value bracket =
        graph
            .sum()
            .add(-0.5)
            .add(8 * Math.PI * KNEE, squared(graph, ratio), slopeOverEight)
            .value();
    Value mean = smearedCoulomb(graph, variance, square);
    return graph.product(List.of(mean, mean, mean, bracket));
  }

  private static Value over(Graph graph, Value variance, Value square) {
    return graph.apply(
        Unary.RECIPROCAL, graph.sum().add(2 * KNEE, variance).add(1, square).value());
  }

  private static Value squared(Graph graph, Value value) {
    return graph.times(value, value);
  }

  /** Fits g by least squares. An error in g changes h by 8g⁷ times as much, so g⁷ is its weight. */
  private static double[] fit() {
    double[][] polynomials = new double[NODES][TERMS];
    double[] values = new double[NODES];
    for (int k = 0; k < NODES; k++) {
      double angle = Math.PI * (k + 0.5) / NODES;
      double t = KNEE * Math.pow(Math.tan(angle / 2), 2);
      double erf = Erf.erf(Math.sqrt(t));
      double h = 4 * t / Math.PI * Erf.erfc(Math.sqrt(t)) * (1 + erf) / (erf * erf);
      double g = Math.pow(h, 1.0 / 8);
      double weight = Math.pow(Math.max(g, NEGLIGIBLE_ROOT), 7);
      values[k] = weight * g;
      Arrays.setAll(polynomials[k], degree -> weight * Math.cos(degree * angle));
    }
    return new QRDecomposition(MatrixUtils.createRealMatrix(polynomials))
        .getSolver()
        .solve(new ArrayRealVector(values, false))
        .toArray();
  }
}

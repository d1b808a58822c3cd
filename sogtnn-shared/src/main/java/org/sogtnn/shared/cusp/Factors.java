package org.sogtnn.shared.cusp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Chebyshev;
import org.sogtnn.spi.Expansion.Gaussian;

/** The factor exp(-βr), and its product with a potential, as sums of Gaussians. */
final class Factors {
  /** The ladder runs over these widths, in units of 1/β. What lies outside is under 1e-10. */
  private static final double NARROWEST = 1e-5;

  private static final double WIDEST = 7.5;

  /** A product's terms are gathered in cells of this length in ln s, on this many widths each. */
  private static final double CELL = 0.6;

  private static final int WIDTHS_PER_CELL = 12;

  private Factors() {}

  /**
   * Returns the trapezoidal rule in ln s for exp(-βr) = √(2/π) ∫ β exp(-β²s²/2) exp(-r²/2s²) ds.
   * Its relative error is about exp(-π²/2h), for the step h.
   */
  static List<Gaussian> slater(double exponent, double step) {
    List<Gaussian> terms = new ArrayList<>();
    for (double x = WIDEST; x > NARROWEST; x *= Math.exp(-step)) {
      terms.add(
          new Gaussian(Math.sqrt(2 / Math.PI) * step * x * Math.exp(-x * x / 2), x / exponent));
    }
    return terms;
  }

  /**
   * Returns the product of exp(-βr) and a potential. Two Gaussians multiply to one, which is then
   * interpolated between a few fixed widths, so that the number of terms stays small.
   */
  static List<Gaussian> slaterTimes(double exponent, double step, List<Gaussian> potential) {
    List<Gaussian> terms = new ArrayList<>();
    Map<Integer, double[]> cells = new TreeMap<>();
    List<Gaussian> slater = slater(exponent, step);
    for (Gaussian term : potential) {
      if (term.width() == 0) {
        terms.add(term);
        continue;
      }
      for (Gaussian factor : slater) {
        double place = -Math.log(Math.hypot(1 / term.width(), 1 / factor.width())) / CELL;
        int cell = (int) Math.floor(place);
        double[] weights = cells.computeIfAbsent(cell, key -> new double[WIDTHS_PER_CELL]);
        for (int k = 0; k < weights.length; k++) {
          weights[k] += term.weight() * factor.weight() * lagrange(k, place - cell);
        }
      }
    }
    cells.forEach(
        (cell, weights) ->
            IntStream.range(0, weights.length)
                .forEach(
                    k -> terms.add(new Gaussian(weights[k], Math.exp(CELL * (cell + NODES[k]))))));
    return terms;
  }

  /** Chebyshev's nodes between 0 and 1. */
  private static final double[] NODES =
      IntStream.range(0, WIDTHS_PER_CELL)
          .mapToDouble(k -> (1 + Chebyshev.node(k, WIDTHS_PER_CELL)) / 2)
          .toArray();

  private static double lagrange(int k, double x) {
    double product = 1;
    for (int l = 0; l < NODES.length; l++) {
      product *= l == k ? 1 : (x - NODES[l]) / (NODES[k] - NODES[l]);
    }
    return product;
  }
}

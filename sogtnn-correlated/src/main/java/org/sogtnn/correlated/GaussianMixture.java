package org.sogtnn.correlated;

import java.util.Arrays;
import org.sogtnn.core.linear.Chebyshev;
import org.sogtnn.core.linear.Matrices;

/**
 * A weighted sum of very many normal distributions in three dimensions, all centred on the origin.
 *
 * <p>Their variances are sorted into narrow bins. Within a bin, a distribution is a polynomial in
 * its variance to within rounding, so a few distributions at Chebyshev's nodes can stand for all.
 * The cost of a radius then no longer depends on how many were added.
 */
final class GaussianMixture {
  /**
   * A bin is a variance's exponent and the leading four bits of its mantissa; these are the rest.
   */
  private static final int BITS_WITHIN_BIN = 48;

  /** With sixteen bins to an octave, this many nodes interpolate to about 1e-14. */
  private static final int NODES = 8;

  /** For each bin, the weighted sums of the Chebyshev polynomials of the place within it. */
  private final double[] moments = new double[NODES << (Long.SIZE - 1 - BITS_WITHIN_BIN)];

  /** Adds a distribution that has this positive variance on each axis. */
  void add(double weight, double variance) {
    int first = NODES * bin(variance);
    double place = placeInBin(variance);
    double before = weight * place;
    double term = weight;
    for (int k = 0; k < NODES; k++) {
      moments[first + k] += term;
      double next = 2 * place * term - before;
      before = term;
      term = next;
    }
  }

  /** Adds the derivative of such a distribution by its variance, from T_k′ = k U_(k-1). */
  void addDerivative(double weight, double variance) {
    int bin = bin(variance);
    double place = placeInBin(variance);
    double before = 0;
    double term = weight * 2 / (edge(bin + 1) - edge(bin));
    for (int k = 1; k < NODES; k++) {
      moments[NODES * bin + k] += k * term;
      double next = 2 * place * term - before;
      before = term;
      term = next;
    }
  }

  private static int bin(double variance) {
    return (int) (Double.doubleToRawLongBits(variance) >>> BITS_WITHIN_BIN);
  }

  /** Returns -1 at the lower edge of the variance's bin, and 1 at the upper. */
  private static double placeInBin(double variance) {
    long rest = Double.doubleToRawLongBits(variance) & ((1L << BITS_WITHIN_BIN) - 1);
    return rest * (2.0 / (1L << BITS_WITHIN_BIN)) - 1;
  }

  /** Returns the least variance of a bin. */
  private static double edge(int bin) {
    return Double.longBitsToDouble((long) bin << BITS_WITHIN_BIN);
  }

  /** Returns the weight per unit distance from the origin, at each radius. */
  double[] distribution(double[] radii) {
    double[][] fit = Chebyshev.fit(NODES);
    double[] values = new double[radii.length];
    for (int bin = 0; bin < moments.length / NODES; bin++) {
      double[] sums = Arrays.copyOfRange(moments, bin * NODES, (bin + 1) * NODES);
      if (Arrays.stream(sums).allMatch(sum -> sum == 0)) {
        continue;
      }
      double[] weights = Matrices.combine(sums, fit);
      double low = edge(bin);
      double high = edge(bin + 1);
      for (int node = 0; node < NODES; node++) {
        double variance = low + (high - low) * (1 + Chebyshev.node(node, NODES)) / 2;
        for (int k = 0; k < radii.length; k++) {
          values[k] += weights[node] * maxwell(radii[k], variance);
        }
      }
    }
    return values;
  }

  private static double maxwell(double radius, double variance) {
    double ratio = radius * radius / variance;
    return Math.sqrt(2 / (Math.PI * variance)) * ratio * Math.exp(-ratio / 2);
  }
}

package org.sogtnn.core.guess;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The decay of one particle's density along a ray, by the WKB approximation: exp(-2 ∫ κ dx), with
 * κ² = 2m(W - E).
 *
 * @param potential W at each distance from the outermost site
 * @param energy E
 * @param width that of the orbit along the ray
 */
record Tail(DoubleUnaryOperator potential, double energy, double inverseMass, double width) {
  /** Beyond this many widths the density is taken to fall, even if the model finds it unbound. */
  private static final double BULK_WIDTHS = 3;

  /** The least κ there, in inverse widths. */
  private static final double SLOWEST_DECAY = 0.2;

  /** A step along the ray, as a share of the distance from the site plus the width. */
  private static final double STEP = 0.01;

  /** A potential that still falls at this many widths, as fast as before, has no lower bound. */
  private static final double FAR = 1e7;

  /**
   * Returns the distance at which the density has fallen by exp(-exponent), or the barrier ends.
   */
  double length(double exponent) {
    double x = 0;
    for (double fall = 0; fall < exponent; ) {
      double step = STEP * (x + width);
      x += step;
      double decay = Math.sqrt(2 * Math.max(0, potential.applyAsDouble(x) - energy) / inverseMass);
      fall += 2 * step * (x > BULK_WIDTHS * width ? Math.max(decay, SLOWEST_DECAY / width) : decay);
    }
    return Math.min(x, barrier());
  }

  /**
   * Returns the distance beyond which a potential without a lower bound stays under the energy. A
   * particle that got there would fall for ever. It is infinite for other potentials.
   */
  double barrier() {
    double[] far =
        DoubleStream.of(0.01, 0.1, 1)
            .map(share -> potential.applyAsDouble(share * FAR * width))
            .toArray();
    boolean falls =
        far[2] == Double.NEGATIVE_INFINITY
            || (far[2] < energy && far[1] < far[0] && far[2] - far[1] < (far[1] - far[0]) / 2);
    if (!falls) {
      return Double.POSITIVE_INFINITY;
    }
    double x = FAR * width;
    while (x > BULK_WIDTHS * width && potential.applyAsDouble(x) < energy) {
      x /= 1 + STEP;
    }
    return x;
  }
}

package org.sogtnn.interactions.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Finds the places where a potential changes too quickly for a coarse sample to notice. */
final class SharpFeatures {
  /** The potential is sampled in steps of this share of r. A thinner feature may go unseen. */
  static final double STEP = 5e-5;

  private SharpFeatures() {}

  /**
   * Returns the sharpest place between each radius and the next: that of the largest fourth
   * difference, to which a smooth function adds only rounding error.
   */
  static double[] between(double[] radii, DoubleUnaryOperator potential) {
    double[] places = new double[radii.length - 1];
    for (int k = 0; k < places.length; k++) {
      double[] fine =
          DoubleStream.iterate(radii[k] / Math.pow(1 + STEP, 2), r -> r * (1 + STEP))
              .limit(5 + (long) (Math.log(radii[k + 1] / radii[k]) / STEP))
              .toArray();
      double[] v = Arrays.stream(fine).map(potential).toArray();
      double sharpest = -1;
      for (int i = 2; i + 2 < v.length; i++) {
        double difference = Math.abs(v[i - 2] - 4 * v[i - 1] + 6 * v[i] - 4 * v[i + 1] + v[i + 2]);
        if (difference > sharpest) {
          sharpest = difference;
          places[k] = fine[i];
        }
      }
    }
    return places;
  }
}

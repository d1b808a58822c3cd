package org.sogtnn.interactions.fit;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the places where one potential changes too quickly for a coarse sample to notice. It
 * remembers them, since the search costs more than a fit, and a run makes several fits.
 */
final class SharpFeatures {
  /** The potential is sampled in steps of this share of r. A thinner feature may go unseen. */
  private static final double STEP = 5e-5;

  /** One place is found in each interval of this many steps. */
  private static final int STEPS = 600;

  private final Map<Integer, Double> places = new ConcurrentHashMap<>();

  /** Returns the sharpest place in each interval that lies between two radii. */
  double[] between(double from, double to, DoubleUnaryOperator potential) {
    return IntStream.range(
            (int) Math.ceil(Math.log(from) / (STEP * STEPS)),
            (int) Math.ceil(Math.log(to) / (STEP * STEPS)))
        .mapToDouble(interval -> places.computeIfAbsent(interval, k -> sharpest(k, potential)))
        .toArray();
  }

  /** That is the place of the largest fourth difference, to which a smooth function adds little. */
  private static double sharpest(int interval, DoubleUnaryOperator potential) {
    double first = Math.exp(STEP * (interval * STEPS - 2));
    double ratio = Math.exp(STEP);
    double[] v = new double[STEPS + 4];
    double r = first;
    for (int i = 0; i < v.length; i++, r *= ratio) {
      v[i] = potential.applyAsDouble(r);
    }
    int place = 2;
    double sharpest = -1;
    for (int i = 2; i + 2 < v.length; i++) {
      double difference = Math.abs(v[i - 2] - 4 * v[i - 1] + 6 * v[i] - 4 * v[i + 1] + v[i + 2]);
      if (difference > sharpest) {
        sharpest = difference;
        place = i;
      }
    }
    return first * Math.pow(ratio, place);
  }
}

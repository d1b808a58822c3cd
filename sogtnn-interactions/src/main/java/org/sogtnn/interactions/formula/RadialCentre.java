package org.sogtnn.interactions.formula;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;

/**
 * Finds the point about which a formula in several coordinates is radial, as exp(-(x - 1)² - y²)
 * is. A candidate is accepted only if the formula's values agree on spheres of all sizes about it.
 */
record RadialCentre(Node formula, int dimensions) {
  /**
   * The spheres that are compared have radii in bohr from the first to the second, in this ratio.
   */
  private static final double NEAREST = 1e-3;

  private static final double FARTHEST = 1e4;
  private static final double RATIO = 1.003;

  /** About other places than the centre, only every this-many-th sphere is compared. */
  private static final int STRIDE = 10;

  /**
   * Values on one sphere may differ by this share of the largest so far, and by the rounding of the
   * point.
   */
  private static final double AGREEMENT = 1e-11;

  private static final int MOST_CANDIDATES = 64;

  Optional<Point> find() {
    List<Point> candidates = List.of(Point.ORIGIN);
    for (int axis = 0; axis < dimensions; axis++) {
      Point unit = new Point(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
      Set<Double> zeros = new TreeSet<>(Set.of(0.0));
      collectZeros(formula, axis, zeros);
      candidates =
          candidates.stream()
              .flatMap(point -> zeros.stream().map(zero -> point.plus(unit.times(zero))))
              .toList();
    }
    List<Point> places = candidates.stream().limit(MOST_CANDIDATES).toList();
    return places.stream()
        .filter(centre -> places.stream().allMatch(place -> isRadialAbout(centre, place)))
        .findFirst();
  }

  /** A centre's coordinate shows in the formula as the zero of a linear part, such as x - 1. */
  private static void collectZeros(Node node, int axis, Set<Double> zeros) {
    if (IntStream.rangeClosed(0, Node.RADIUS)
        .allMatch(variable -> node.uses(variable) == (variable == axis))) {
      Powers.of(node)
          .filter(c -> c.length == 2 && Double.isFinite(c[0] / c[1]))
          .ifPresent(c -> zeros.add(0.0 - c[0] / c[1]));
    }
    node.parts().forEach(part -> collectZeros(part, axis, zeros));
  }

  /**
   * The formula is sampled about a place, since far from all its features it may be zero on any
   * sphere.
   */
  private boolean isRadialAbout(Point centre, Point place) {
    var random = new SplittableRandom(1);
    double ratio = place.equals(centre) ? RATIO : Math.pow(RATIO, STRIDE);
    double size = 0;
    for (double r = NEAREST; r < FARTHEST; r *= ratio) {
      Point direction =
          new Point(
              random.nextGaussian(),
              random.nextGaussian(),
              dimensions > 2 ? random.nextGaussian() : 0);
      Point sample = place.plus(direction.times(r / direction.length()));
      double first = formula.at(centre.plus(new Point(sample.minus(centre).length(), 0, 0)));
      double second = formula.at(sample);
      size = Math.max(Math.abs(first), size / ratio);
      if ((Double.isFinite(first) || Double.isFinite(second))
          && !(Math.abs(first - second)
              <= AGREEMENT * size * (1 + centre.length() / r) + Double.MIN_NORMAL)) {
        return false;
      }
    }
    return true;
  }
}

package org.sogtnn.core.guess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.spi.Axis.Focus;

/** The places on one axis at which a grid must be refined. */
final class Foci {
  /**
   * A cell of the potential's {@link Partition} under this share of an orbit's width is a sharp
   * feature.
   */
  private static final double SHARP = 0.25;

  /**
   * The error at a step falls as the cube of the grid's spacing, and at a kink as its fifth power.
   */
  private static final double FEATURE_POWER = 1 / 3.5;

  /** Each feature adds some thirty functions, so only this many are resolved, the most central. */
  private static final int MOST_FEATURES = 8;

  private static final int RIPPLE_SAMPLES = 4000;

  private final List<Focus> foci = new ArrayList<>();

  /** Adds a focus, unless a finer one lies within its scale. It replaces such coarser ones. */
  void add(double position, double scale) {
    if (foci.stream()
        .noneMatch(
            other -> other.scale() <= scale && Math.abs(other.position() - position) < scale / 2)) {
      foci.removeIf(other -> Math.abs(other.position() - position) < other.scale() / 2);
      foci.add(new Focus(position + 0.0, scale));
    }
  }

  /** Adds the kinks, steps and narrow peaks that the ends of a partition's cells show. */
  void addFeatures(double[] breaks, double width, double tolerance) {
    double[] sizes =
        IntStream.range(1, breaks.length).mapToDouble(k -> breaks[k] - breaks[k - 1]).toArray();
    double finest = 2 * width * Math.pow(tolerance, FEATURE_POWER);
    double middle = (breaks[0] + breaks[sizes.length]) / 2;
    var features = new Foci();
    IntStream.range(0, sizes.length)
        .filter(k -> sizes[k] < SHARP * width)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> sizes[k]))
        .forEach(
            k -> {
              double position = breaks[k] + sizes[k] / 2;
              // Cells grow in step with their distance from a feature, and are then no features
              // themselves.
              if (features.foci.stream()
                  .allMatch(
                      other ->
                          Math.abs(other.position() - position) > other.scale() + 8 * sizes[k])) {
                features.foci.add(new Focus(position, Math.max(finest, 2 * sizes[k])));
              }
            });
    features.foci.stream()
        .sorted(Comparator.comparingDouble(focus -> Math.abs(focus.position() - middle)))
        .limit(MOST_FEATURES)
        .forEach(focus -> add(focus.position(), focus.scale()));
  }

  /**
   * Returns the foci in ascending order. With a mirror, those on its positive side are mirrored.
   */
  List<Focus> sorted(boolean mirrored) {
    Stream<Focus> all = foci.stream();
    if (mirrored) {
      var positive = new Foci();
      foci.forEach(
          focus ->
              positive.add(
                  Math.abs(focus.position()) < focus.scale() / 4 ? 0 : Math.abs(focus.position()),
                  focus.scale()));
      all =
          positive.foci.stream()
              .flatMap(focus -> Stream.of(focus, new Focus(0.0 - focus.position(), focus.scale())))
              .distinct();
    }
    return all.sorted(Comparator.comparingDouble(Focus::position)).toList();
  }

  /**
   * Returns how often a potential turns between rising and falling, by more than a least height.
   */
  static int turns(DoubleUnaryOperator potential, double lower, double upper, double least) {
    int turns = 0;
    double direction = 0;
    double level = potential.applyAsDouble(lower);
    for (int k = 1; k <= RIPPLE_SAMPLES; k++) {
      double value = potential.applyAsDouble(lower + (upper - lower) * k / (RIPPLE_SAMPLES + 0.37));
      if (Math.abs(value - level) > least) {
        turns += direction * (value - level) < 0 ? 1 : 0;
        direction = value - level;
        level = value;
      }
    }
    return turns;
  }
}

package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/**
 * Places points on a line so that they crowd where the density changes fast. At a distance x from a
 * peak of width w, their spacing is proportional to √(w² + x²). Each peak's top is a point, since a
 * cusp may sit there.
 */
record GradedGrid(List<Peak> peaks) {
  /** A place on the line, and the length over which the density changes there. */
  record Peak(double position, double width) {}

  /** Peaks within this share of their width are one, as those of equivalent nuclei are. */
  private static final double SAME_PEAK = 1e-4;

  /** The spacing, in local lengths, of the trial walk that measures the line. */
  private static final double TRIAL_SPACING = 0.02;

  /** Takes a peak for each nucleus and one for the trap, placed by their vector from the centre. */
  static GradedGrid of(QuantumSystem system, ToDoubleFunction<Point> position) {
    List<Peak> peaks = new ArrayList<>();
    // A core's density falls as exp(-2Zr), and a trap's along its stiffest axis as exp(-ωx²).
    for (Nucleus nucleus : system.nuclei()) {
      double place = position.applyAsDouble(nucleus.position().minus(system.centre()));
      peaks.add(new Peak(place, 0.5 / nucleus.charge()));
    }
    system.trap().forEach(frequency -> peaks.add(new Peak(0, 1 / Math.sqrt(frequency))));
    return new GradedGrid(peaks);
  }

  /** Returns the length of a stretch in local lengths, which is ∫dx / √(w² + x²). */
  double measure(double from, double to) {
    return TRIAL_SPACING * (walk(from, to, TRIAL_SPACING).length - 1);
  }

  /** Returns about so many rising points, both ends among them. */
  double[] points(double from, double to, int count) {
    return walk(from, to, measure(from, to) / (count - 1));
  }

  private double[] walk(double from, double to, double spacing) {
    DoubleStream.Builder points = DoubleStream.builder().add(from);
    double x = from;
    while (x < to) {
      double stop = nextStop(x, to);
      double step = spacing * localLength(x + spacing * localLength(x) / 2);
      // The last two steps share what is left, so that no sliver remains before a stop.
      x = stop - x <= step ? stop : x + Math.min(step, (stop - x) / 2);
      points.add(x);
    }
    return points.build().toArray();
  }

  private double nextStop(double x, double end) {
    return peaks.stream()
        .filter(peak -> peak.position > x + SAME_PEAK * peak.width)
        .mapToDouble(Peak::position)
        .reduce(end, Math::min);
  }

  private double localLength(double x) {
    double shortest = Double.POSITIVE_INFINITY;
    for (Peak peak : peaks) {
      double offset = x - peak.position;
      shortest = Math.min(shortest, Math.sqrt(peak.width * peak.width + offset * offset));
    }
    return shortest;
  }
}

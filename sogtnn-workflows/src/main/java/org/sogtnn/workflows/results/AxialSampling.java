package org.sogtnn.workflows.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sogtnn.api.Point;
import org.sogtnn.api.Result;
import org.sogtnn.workflows.results.Outcome.Curve;

/** Samples the density on a line through the system, for the report's plot. */
final class AxialSampling {
  /** The spacing along the axis, in local lengths, at which a plotted line looks smooth. */
  private static final double AXIAL_SPACING = 0.1;

  /** A point on the axis costs far less than a radius, which averages over a sphere. */
  private static final int FEWEST_AXIAL_POINTS = 161;

  private static final int MOST_AXIAL_POINTS = 601;

  /** A nucleus within this many bohr of the centre defines no direction. */
  private static final double AT_CENTRE = 1e-6;

  private AxialSampling() {}

  /**
   * Returns the density along the line from the centre through the farthest nucleus, or along x.
   */
  static Curve of(Result result, double reach) {
    Point centre = result.system().centre();
    Point axis =
        result.system().nuclei().stream()
            .map(nucleus -> nucleus.position().minus(centre))
            .filter(vector -> vector.length() > AT_CENTRE && result.system().dimensions() > 1)
            .max(Comparator.comparingDouble(Point::length))
            .orElse(new Point(1, 0, 0));
    GradedGrid grid = GradedGrid.of(result, vector -> vector.dot(axis) / axis.length());

    int needed = (int) (grid.measure(-reach, reach) / AXIAL_SPACING);
    double[] offsets =
        grid.points(
            -reach, reach, Math.max(FEWEST_AXIAL_POINTS, Math.min(MOST_AXIAL_POINTS, needed)));
    List<Point> line =
        Arrays.stream(offsets).mapToObj(t -> centre.plus(axis.times(t / axis.length()))).toList();
    return new Curve(offsets, result.wavefunction().density(line));
  }
}

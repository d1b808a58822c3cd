package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;

/** A result with what the command line adds to it. */
public final class Outcome {
  /** The spacing along the axis, in local lengths, at which a plotted line looks smooth. */
  private static final double AXIAL_SPACING = 0.1;

  /** A point on the axis costs far less than a radius, which averages over a sphere. */
  private static final int FEWEST_AXIAL_POINTS = 161;

  private static final int MOST_AXIAL_POINTS = 601;

  /** A function sampled at points. */
  record Curve(double[] x, double[] y) {
    List<List<Object>> rows(String xName, String yName) {
      Stream<List<Object>> points = IntStream.range(0, x.length).mapToObj(k -> List.of(x[k], y[k]));
      return Stream.concat(Stream.of(List.<Object>of(xName, yName)), points).toList();
    }

    /** Returns the area under the curve, by the trapezoid rule. */
    double integral() {
      return IntStream.range(1, x.length)
          .mapToDouble(k -> (x[k] - x[k - 1]) * (y[k] + y[k - 1]) / 2)
          .sum();
    }
  }

  private final Result result;
  private final String title;
  private final List<String> warnings;
  private @Nullable Curve radial;

  /** Takes the warnings from reading the input, and the system's title. */
  public Outcome(Result result, List<String> inputWarnings, String title) {
    this.result = result;
    this.title = title;
    warnings = new ArrayList<>(inputWarnings);
    warnings.addAll(result.warnings());
  }

  Result result() {
    return result;
  }

  String title() {
    return title;
  }

  /** Returns the warnings, to which writing the files may add. */
  List<String> warnings() {
    return warnings;
  }

  /** Returns a distance from the centre that holds nearly all of the density. */
  double extent() {
    QuantumSystem system = result.system();
    double[] distances =
        system.nuclei().stream()
            .mapToDouble(nucleus -> nucleus.position().minus(system.centre()).length())
            .toArray();
    double farthest = Arrays.stream(distances).max().orElse(0);
    double nearest = Arrays.stream(distances).min().orElse(0);
    double spread =
        Math.sqrt(
            Math.max(
                result.observables().meanSquareRadius() - nearest * nearest,
                1 / (nearest + 1) * nearest));
    return farthest + (system.trap().isEmpty() ? 5 : 3.5) * spread;
  }

  /** Returns the radial distribution, on radii over which it sums to the electron count. */
  Curve radial() {
    if (radial == null) {
      radial = RadialSampling.of(result, extent());
    }
    return radial;
  }

  /**
   * Returns the density along the line from the centre through the farthest nucleus, or along x.
   */
  Curve axial() {
    Point centre = result.system().centre();
    Point spoke =
        result.system().nuclei().stream()
            .map(nucleus -> nucleus.position().minus(centre))
            .filter(vector -> vector.length() > 1e-6 && result.system().dimensions() > 1)
            .max(Comparator.comparingDouble(Point::length))
            .orElse(new Point(1, 0, 0));
    Crowding crowding = Crowding.of(result.system(), vector -> vector.dot(spoke) / spoke.length());
    double reach = Arrays.stream(radial().x()).max().orElseThrow();
    int needed = (int) (crowding.measure(-reach, reach) / AXIAL_SPACING);
    double[] offsets =
        crowding.points(
            -reach, reach, Math.max(FEWEST_AXIAL_POINTS, Math.min(MOST_AXIAL_POINTS, needed)));
    List<Point> line =
        Arrays.stream(offsets).mapToObj(t -> centre.plus(spoke.times(t / spoke.length()))).toList();
    return new Curve(offsets, result.wavefunction().density(line));
  }
}

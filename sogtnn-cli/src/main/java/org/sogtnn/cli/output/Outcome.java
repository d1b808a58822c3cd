package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;

/** A result with what the command line adds to it. */
public final class Outcome {
  private static final int RADII = 81;

  /** A function sampled at points. */
  record Curve(double[] x, double[] y) {
    List<List<Object>> rows(String xName, String yName) {
      Stream<List<Object>> points = IntStream.range(0, x.length).mapToObj(k -> List.of(x[k], y[k]));
      return Stream.concat(Stream.of(List.<Object>of(xName, yName)), points).toList();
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

  /** Returns the radial distribution, on radii that crowd towards the centre. */
  Curve radial() {
    if (radial == null) {
      double power = result.system().nuclei().size() == 1 ? 2 : 1;
      double[] radii =
          IntStream.range(0, RADII)
              .mapToDouble(k -> extent() * Math.pow(k / (RADII - 1.0), power))
              .toArray();
      radial = new Curve(radii, result.wavefunction().radialDistribution(radii));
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
    DoubleStream even = IntStream.rangeClosed(-RADII, RADII).mapToDouble(k -> extent() * k / RADII);
    DoubleStream cusps =
        result.system().nuclei().stream()
            .mapToDouble(nucleus -> nucleus.position().minus(centre).dot(spoke) / spoke.length());
    double[] offsets = DoubleStream.concat(even, cusps).sorted().distinct().toArray();
    return new Curve(
        offsets,
        result
            .wavefunction()
            .density(
                Arrays.stream(offsets)
                    .mapToObj(t -> centre.plus(spoke.times(t / spoke.length())))
                    .toList()));
  }
}

package org.sogtnn.cli.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sogtnn.api.Components;
import org.sogtnn.api.ErrorEstimate;
import org.sogtnn.api.Observables;
import org.sogtnn.api.Point;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.StopReason;
import org.sogtnn.api.Wavefunction;

/** Results made up for the tests of their presentation, so that nothing need be solved. */
final class Results {
  /** The energy of every result here. Rounding it to the nearest would often round it down. */
  static final double ENERGY = -2.903688767;

  /** Two electrons in the orbital exp(-2r). */
  private record Cloud() implements Wavefunction {
    @Override
    public double amplitude(List<Point> electrons) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double[] density(List<Point> points) {
      return points.stream().mapToDouble(point -> Math.exp(-4 * point.length())).toArray();
    }

    @Override
    public double[] radialDistribution(double[] radii) {
      return Arrays.stream(radii).map(r -> 64 * r * r * Math.exp(-4 * r)).toArray();
    }
  }

  private Results() {}

  static Result helium(ErrorEstimate estimate, Map<String, Object> settings, List<Progress> steps) {
    return new Result(
        new Components(2.90312345, ENERGY - 2.90312345 - 0.94581845, 0.94581845, 0, 0),
        2e-7,
        0,
        0,
        new Observables(0.92947229, 1.19348, 1.42207026, new Point(0, 0, -1e-7)),
        new Cloud(),
        Map.of(),
        new Result.Training(10, steps.size(), 1, 1e-3, StopReason.CONVERGED, steps),
        new Result.Device("cpu", "plain loops"),
        List.of(),
        settings,
        QuantumSystem.atom("He"),
        estimate);
  }
}

package org.sogtnn.workflows.results;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.sogtnn.api.Components;
import org.sogtnn.api.ErrorEstimate;
import org.sogtnn.api.Observables;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.StopReason;
import org.sogtnn.api.Wavefunction;

/** Results made up from formulas for their densities, so that nothing need be solved. */
final class Results {
  /** A state that is known by formulas for its densities. */
  record Formulas(DoubleUnaryOperator radial, ToDoubleFunction<Point> local)
      implements Wavefunction {
    @Override
    public double amplitude(List<Point> electrons) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double[] density(List<Point> points) {
      return points.stream().mapToDouble(local).toArray();
    }

    @Override
    public double[] radialDistribution(double[] radii) {
      return Arrays.stream(radii).map(radial).toArray();
    }
  }

  private Results() {}

  static Result of(QuantumSystem system, Wavefunction state, double meanSquareRadius) {
    return of(system, state, meanSquareRadius, ErrorEstimate.none(""));
  }

  static Result of(
      QuantumSystem system, Wavefunction state, double meanSquareRadius, ErrorEstimate estimate) {
    return new Result(
        new Components(3, -7, 1, 0, 0),
        0,
        0,
        0,
        new Observables(1, meanSquareRadius, 1, Point.ORIGIN),
        state,
        Map.of(),
        new Result.Training(1, 0, 0, 0, StopReason.CONVERGED, List.of()),
        new Result.Device("cpu", ""),
        List.of(),
        Map.of(),
        system,
        estimate);
  }
}

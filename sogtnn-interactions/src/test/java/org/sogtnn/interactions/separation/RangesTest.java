package org.sogtnn.interactions.separation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Problem;
import org.sogtnn.testkit.Integral;
import org.sogtnn.testkit.Problems;

/** Each range of Gaussians against direct integration, for two normal densities. */
class RangesTest {
  private static final double WALL = 9;
  private static final Problem PROBLEM =
      Problems.of(QuantumSystem.atom("He"), "sog", new Problem.Goal("none", 0, 1e-9, true));
  private static final Axis AXIS =
      PROBLEM.axes(new Axis.Request(-WALL, WALL, List.of(new Axis.Focus(0, 0.5)), 1e-11, 3));
  private static final GaussianIntegrals INTEGRALS = new GaussianIntegrals(AXIS, -WALL, WALL);
  private static final double[] LEFT = masses(-0.4, 0.6);
  private static final double[] RIGHT = masses(0.5, 0.8);

  private static double normal(double x, double width) {
    return Math.exp(-0.5 * x * x / (width * width)) / (Math.sqrt(2 * Math.PI) * width);
  }

  private static double[] masses(double centre, double width) {
    Axis.Grid grid = AXIS.grid();
    return IntStream.range(0, grid.nodes().length)
        .mapToDouble(k -> grid.weights()[k] * normal(grid.nodes()[k] - centre, width))
        .toArray();
  }

  /** The difference of the two positions is normal, about 0.9 with width 1. */
  private static double direct(double width) {
    double reach = Math.min(9 * width, 11);
    return Integral.of(
        d -> normal(d - 0.9, 1) * Math.exp(-0.5 * d * d / (width * width)), -reach, reach, 2000);
  }

  private static double element(double[][] kernel) {
    return Matrices.dot(Matrices.combine(LEFT, kernel), RIGHT);
  }

  @Test
  void shortRangeIsAContactTerm() {
    double width = 1e-3;
    assertEquals(1, element(AXIS.contact()) * Math.sqrt(2 * Math.PI) * width / direct(width), 1e-6);
    assertEquals(normal(0.4, 0.6), Matrices.dot(INTEGRALS.contactRow(0, 1e-3), LEFT), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.8, 6, 40})
  void longRangeIsAChebyshevSeries(double width) {
    assertEquals(direct(width), element(INTEGRALS.split(width, 1e-11)), 1e-10);
    assertNotEquals(
        direct(width),
        element(INTEGRALS.split(width, 1e-2)),
        1e-9,
        "a loose tolerance must cut the series");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.004, 0.05, 0.4, 2})
  void midRangeIsATruncatedSvd(double width) {
    double[][] exact = INTEGRALS.exact(width);
    assertEquals(direct(width), element(exact), 1e-11);
    AxisBasis line = AxisBasis.of(AXIS.grid(), AXIS::basis, AXIS.kinetic());
    Kernels kernels =
        new Truncation(line, 1e-11, 1e-11, PROBLEM.workers())
            .factor(List.<double[][]>of(exact), new double[] {1e-11});
    double sum = 0;
    int rank = 0;
    for (int b = 0; b < 2; b++) {
      Kernels.Block block = kernels.blocks().get(b);
      double[][] rows = Matrices.transpose(Matrices.multiply(block.stack(), block.moments()));
      sum +=
          4
              * Matrices.dot(
                  Matrices.combine(line.folding().row(LEFT, b), rows),
                  Matrices.combine(line.folding().row(RIGHT, b), rows));
      rank += block.stack().length;
    }
    assertEquals(direct(width), sum, 1e-9);
    assertTrue(rank < line.nodes() / 2, "rank " + rank + " of " + line.nodes());
  }
}

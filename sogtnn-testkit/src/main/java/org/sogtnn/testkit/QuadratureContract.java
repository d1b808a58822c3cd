package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Quadrature;

/** What a {@link Quadrature} must satisfy. Integrals are held against brute force. */
public abstract class QuadratureContract extends PluginContract<Quadrature> {
  private static final double WALL = 8;

  /** For subclasses. */
  protected QuadratureContract() {}

  private Axis axis() {
    return plugin()
        .axis(
            options(),
            new Axis.Request(
                -WALL,
                WALL,
                List.of(new Axis.Focus(-0.7, 0.3), new Axis.Focus(0.7, 0.3)),
                1e-5,
                0));
  }

  /** The nodes hold products exactly, and come in mirror pairs. */
  @Test
  public void isOrthonormalOnMirroredNodes() {
    Axis axis = axis();
    double[] nodes = axis.grid().nodes();
    double[][] values = Arrays.stream(nodes).mapToObj(axis::basis).toArray(double[][]::new);
    assertEquals(0, nodes.length % 2, "an even number of nodes");
    for (int k = 0; k < nodes.length; k++) {
      assertEquals(-nodes[k], nodes[nodes.length - 1 - k], 1e-11, "mirror image of node " + k);
    }
    for (int m = 0; m < values[0].length; m++) {
      for (int n = 0; n <= m; n++) {
        double overlap = 0;
        for (int k = 0; k < nodes.length; k++) {
          overlap += axis.grid().weights()[k] * values[k][m] * values[k][n];
        }
        assertEquals(m == n ? 1 : 0, overlap, 1e-11, "overlap " + m + ", " + n);
      }
    }
  }

  /** Every function vanishes at the walls, and the kinetic matrix is that of its slope. */
  @Test
  public void hasTheKineticEnergyOfItsFunctions() {
    Axis axis = axis();
    double[] coefficients = rough(axis, 1);
    DoubleUnaryOperator f = function(axis, coefficients);
    assertEquals(
        0,
        Math.abs(f.applyAsDouble(WALL - 1e-9)) + Math.abs(f.applyAsDouble(1e-9 - WALL)),
        1e-6,
        "values at the walls");
    double step = 2 * WALL / 100_000;
    double[] samples =
        IntStream.rangeClosed(0, 100_000)
            .mapToDouble(k -> f.applyAsDouble(k * step - WALL))
            .toArray();
    double expected =
        IntStream.range(1, samples.length)
            .mapToDouble(k -> 0.5 * Math.pow(samples[k] - samples[k - 1], 2) / step)
            .sum();
    assertEquals(expected, bilinear(coefficients, axis.kinetic(), coefficients), 3e-3 * expected);
  }

  /** A matrix holds even for a centrifugal barrier at the wall. */
  @Test
  public void integratesABarrierAtTheWall() {
    Axis axis = axis();
    double[] coefficients = rough(axis, 5);
    DoubleUnaryOperator f = function(axis, coefficients);
    DoubleUnaryOperator barrier = x -> Math.pow(x + WALL, -2);
    double expected =
        Integral.of(
            x -> Math.pow(f.applyAsDouble(x), 2) * barrier.applyAsDouble(x),
            1e-7 - WALL,
            WALL,
            50_000);
    assertEquals(
        expected, bilinear(coefficients, axis.matrix(barrier), coefficients), 1e-5 * expected);
  }

  /** A multiplier is exact even for a peak that falls between the nodes. */
  @Test
  public void integratesPeaksOfAnyWidth() {
    Axis axis = axis();
    DoubleUnaryOperator density = density(axis, 2);
    for (double width : new double[] {1e-4, 0.03, 0.5}) {
      DoubleUnaryOperator peak = x -> Math.exp(-0.5 * Math.pow((x - 0.31) / width, 2));
      double expected =
          Integral.of(
              x -> density.applyAsDouble(x) * peak.applyAsDouble(x),
              0.31 - 9 * width,
              0.31 + 9 * width,
              30_000);
      assertEquals(
          expected,
          dot(axis.multiplier(peak, 0.31, width), masses(axis, density)),
          1e-7 * width,
          "width " + width);
    }
  }

  /** Kernels are exact for a narrow ridge, for a smooth function, and for the contact. */
  @Test
  public void integratesKernels() {
    Axis axis = axis();
    DoubleUnaryOperator first = density(axis, 3);
    DoubleUnaryOperator second = density(axis, 4);
    double[] left = masses(axis, first);
    double[] right = masses(axis, second);
    double contact =
        Integral.of(x -> first.applyAsDouble(x) * second.applyAsDouble(x), -WALL, WALL, 50_000);
    assertEquals(contact, bilinear(left, axis.contact(), right), 1e-7, "contact");
    double width = 1e-6;
    double[][] ridge =
        axis.kernel(
            (x, y) ->
                Math.exp(-0.5 * Math.pow((x - y) / width, 2)) / (Math.sqrt(2 * Math.PI) * width),
            width);
    assertEquals(contact, bilinear(left, ridge, right), 1e-7, "narrow ridge");
    double smooth =
        Integral.of(x -> first.applyAsDouble(x) * Math.cos(x), -WALL, WALL, 50_000)
            * Integral.of(x -> second.applyAsDouble(x) * Math.cos(x), -WALL, WALL, 50_000);
    assertEquals(
        smooth,
        bilinear(
            left,
            axis.kernel((x, y) -> Math.cos(x) * Math.cos(y), Double.POSITIVE_INFINITY),
            right),
        1e-7,
        "smooth kernel");
  }

  /** Returns coefficients that use the whole basis, its roughest functions included. */
  private static double[] rough(Axis axis, long seed) {
    int size = axis.basis(0).length;
    return new Random(seed).doubles(size, -1, 1).map(c -> c / Math.sqrt(size)).toArray();
  }

  private static DoubleUnaryOperator function(Axis axis, double[] coefficients) {
    return x -> dot(coefficients, axis.basis(x));
  }

  private static DoubleUnaryOperator density(Axis axis, long seed) {
    double[] f = rough(axis, seed);
    double[] g = rough(axis, seed + 100);
    return x -> {
      double[] basis = axis.basis(x);
      return dot(f, basis) * dot(g, basis);
    };
  }

  private static double[] masses(Axis axis, DoubleUnaryOperator density) {
    Axis.Grid grid = axis.grid();
    return IntStream.range(0, grid.nodes().length)
        .mapToDouble(k -> grid.weights()[k] * density.applyAsDouble(grid.nodes()[k]))
        .toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private static double bilinear(double[] left, double[][] matrix, double[] right) {
    return dot(left, Arrays.stream(matrix).mapToDouble(row -> dot(row, right)).toArray());
  }
}

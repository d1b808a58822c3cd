package org.sogtnn.ansatz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.measure.Shells;

/** Radial distributions of closed-form densities hold all their electrons. */
class ShellsTest {
  private static double total(
      QuantumSystem system, double[] radii, ToDoubleFunction<Point> density) {
    double[] values =
        Shells.distribution(
            system, Point.ORIGIN, radii, points -> points.stream().mapToDouble(density).toArray());
    return IntStream.range(1, radii.length)
        .mapToDouble(k -> (radii[k] - radii[k - 1]) * (values[k] + values[k - 1]) / 2)
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"1, 20, 0, 0", "2, 12, 16, 0", "3, 0, 0, 20", "3, 7, -11, 15", "3, 0.3, 0.2, 0.1"})
  @Tag("slow")
  void aCoreFarFromTheCentreIsResolved(int dimensions, double x, double y, double z) {
    var position = new Point(x, y, z);
    var system = new QuantumSystem(dimensions, List.of(new Nucleus(3, position)), 1, 2, List.of());
    double norm = new double[] {3, 18 / Math.PI, 27 / Math.PI}[dimensions - 1];
    double[] radii =
        IntStream.rangeClosed(-300, 300)
            .mapToDouble(k -> position.length() + k / 100.0)
            .filter(r -> r >= 0)
            .toArray();
    assertEquals(
        1,
        total(system, radii, point -> norm * Math.exp(-6 * point.minus(position).length())),
        1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 1, 100", "1, 1, 1e4", "1e-2, 50, 50", "1, 1, 1"})
  void aSqueezedOscillatorIsResolved(double x, double y, double z) {
    var system = new QuantumSystem(3, List.of(), 1, 2, List.of(x, y, z));
    double[] radii = IntStream.range(-250, 130).mapToDouble(k -> Math.exp(0.03 * k)).toArray();
    ToDoubleFunction<Point> density =
        p ->
            Math.sqrt(x * y * z / Math.pow(Math.PI, 3))
                * Math.exp(-x * p.x() * p.x() - y * p.y() * p.y() - z * p.z() * p.z());
    assertEquals(1, total(system, radii, density), 1e-3);
  }
}

package org.sogtnn.core.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

class ShellsTest {
  private static final QuantumSystem ATOM = QuantumSystem.atom("H");

  private final AtomicInteger passes = new AtomicInteger();

  private double onUnitSphere(ToDoubleFunction<Point> density) {
    return Shells.distribution(
        ATOM,
        Point.ORIGIN,
        new double[] {1},
        points -> {
          passes.incrementAndGet();
          return points.stream().mapToDouble(density).toArray();
        })[0];
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 35, 50})
  void aDensityThatRipplesIsResolved(double wavenumber) {
    double exact = 4 * Math.PI * (1 + Math.sin(wavenumber) / wavenumber);
    assertEquals(exact, onUnitSphere(point -> 1 + Math.cos(wavenumber * point.z())), 1e-3 * exact);
  }

  @Test
  void aSmoothDensityIsSampledOnce() {
    assertEquals(4 * Math.PI / 3, onUnitSphere(point -> point.z() * point.z()), 1e-4);
    assertEquals(1, passes.get());
  }
}

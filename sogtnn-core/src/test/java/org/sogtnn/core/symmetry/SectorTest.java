package org.sogtnn.core.symmetry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Hamiltonian;

class SectorTest {
  private static double project(
      List<Operation> projector, ToDoubleFunction<double[]> function, double[] point) {
    return projector.stream()
        .mapToDouble(
            operation -> operation.weight() * function.applyAsDouble(operation.pullBack(point)))
        .sum();
  }

  @Test
  void everyProjectorIsIdempotentAndHasItsParities() {
    QuantumSystem lithium = QuantumSystem.atom("Li");
    var symmetry =
        new Symmetry(
            lithium, Hamiltonian.of(lithium, r -> 1 / r), new Problem.Goal("auto", 0, 1e-7, true));
    assertEquals(List.of("eee", "eeo", "eoo", "ooo"), symmetry.parities());
    ToDoubleFunction<double[]> asymmetric = x -> Math.exp(x[0] + 2 * x[1] - 3 * x[2]);
    double[] point = {0.9, 0.4, -1.5};
    for (String parities : symmetry.parities()) {
      for (Sector sector : symmetry.sectors(parities, axis -> true)) {
        List<Operation> projector = sector.projector();
        double once = project(projector, asymmetric, point);
        assertTrue(Math.abs(once) > 1e-3, sector.toString());
        assertEquals(
            once,
            project(projector, x -> project(projector, asymmetric, x), point),
            1e-11,
            sector.toString());
        assertEquals(
            parities.endsWith("o") ? -once : once,
            project(projector, asymmetric, new double[] {0.9, 0.4, 1.5}),
            1e-11);
      }
    }
  }

  @Test
  void theDistanceIsASumOfGaussians() {
    Expansion.Gaussians distance = Distance.gaussians(1e-3, 30);
    for (double r = 0.01; r < 30; r *= 1.3) {
      assertEquals(1, distance.at(r) / r, 1e-5);
    }
  }
}

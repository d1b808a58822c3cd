package org.sogtnn.core.symmetry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.QuantumSystem;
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

  /** The mean of x² + 3y + z⁴ over the cube's operations is (x² + y² + z² + x⁴ + y⁴ + z⁴)/3. */
  @Test
  void aDensityIsAveragedOverTheWholeGroup() {
    double[] means =
        SymmetricDensity.average(
            List.of(new double[] {1, 2, 3}, new double[] {-3, 1, 2}, new double[] {0, 0, 2}),
            new Sector("ooo", List.of(0, 1, 2), -1).projector(),
            points ->
                points.stream()
                    .mapToDouble(p -> p[0] * p[0] + 3 * p[1] + Math.pow(p[2], 4))
                    .toArray());
    assertArrayEquals(new double[] {112 / 3.0, 112 / 3.0, 20 / 3.0}, means, 1e-12);
  }
}

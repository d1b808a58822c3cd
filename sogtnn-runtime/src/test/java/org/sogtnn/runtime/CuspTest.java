package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sogtnn.runtime.Systems.assertBounds;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;

/** Two electrons under a cusp factor, against published values. */
class CuspTest {
  private static final Job HELIUM = Job.of(QuantumSystem.atom("He")).tolerance(1e-5);

  @Test
  void heliumHasItsPublishedMeans() {
    Result result = assertBounds(-2.903724377034, 3e-3, HELIUM.rank(6).steps(200));
    assertEquals(0.945818448800, result.components().electronElectron(), 2e-3);
    assertEquals(1.422070255, result.observables().meanSeparation(), 4e-3);
    assertEquals(0.929472294874, result.observables().meanRadius(), 3e-3);
    assertEquals(2, result.components().virialRatio(), 1e-3);
    assertEquals(List.of(), result.warnings());
    assertEquals(0, result.spinSquared(), 1e-10);
    assertEquals(6, result.training().rank());
    assertEquals(0, result.integrationError() / result.energy(), 1e-5);
  }

  static Stream<Arguments> published() {
    Job molecule = Job.of(Systems.diatomic(1, 1, 1.4, 0)).tolerance(1e-5);
    Job triplet = Job.of(QuantumSystem.atom("He").withMultiplicity(3)).tolerance(1e-5);
    Job dot = Job.of(QuantumSystem.trapped(2, 2, 1));
    return Stream.of(
        Arguments.of(-1.174475714220, 3e-3, molecule),
        Arguments.of(-2.175229378237, 5e-3, triplet),
        Arguments.of(4, 1e-3, dot.symmetry("eo")),
        Arguments.of(3, 1e-4, dot),
        Arguments.of(3, 1e-4, dot.quadrature("gauss-legendre").tolerance(1e-5)));
  }

  @ParameterizedTest
  @MethodSource("published")
  void fourTermsBoundAPublishedEnergy(double exact, double within, Job job) {
    Result result = assertBounds(exact, within, job.ansatz("hard:cusp=on").rank(4).steps(200));
    assertEquals(List.of(), result.warnings());
  }
}

package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.assertBounds;
import static org.sogtnn.runtime.Systems.onLine;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Wavefunction;

/** Two electrons under a cusp factor, against brute force and published values. */
class CuspTest {
  private static final Job HELIUM = Job.of(QuantumSystem.atom("He")).tolerance(1e-5);

  @ParameterizedTest
  @CsvSource({"2, 1, ee", "2, 3, eo", "3, 1, eee", "3, 3, eeo"})
  @Tag("slow")
  void everyReportedMeanIsThatOfTheAmplitude(int dimensions, int multiplicity, String symmetry) {
    double frequency = 0.7;
    QuantumSystem system =
        QuantumSystem.trapped(dimensions, 2, frequency).withMultiplicity(multiplicity);
    Job job = Job.of(system).ansatz("hard:cusp=on").symmetry(symmetry).tolerance(1e-6);
    Result result = SOLVER.solve(job.rank(2).steps(60));
    var quadrature = new PairQuadrature(result.wavefunction(), dimensions, frequency);
    PairQuadrature.Means means = quadrature.means();
    double trap = frequency * frequency / 2 * means.squares();
    double within = dimensions == 2 ? 1e-4 : 1e-3;
    assertEquals(1, means.norm(), within);
    assertEquals(means.kinetic() + means.repulsion() + trap, result.energy(), within);
    assertEquals(means.kinetic(), result.components().kinetic(), within);
    assertEquals(means.repulsion(), result.components().electronElectron(), within);
    assertEquals(means.separation(), result.observables().meanSeparation(), within);
    assertEquals(means.squares() / 2, result.observables().meanSquareRadius(), within);
    Point point = dimensions == 2 ? Point.of(0.3, -0.5) : Point.of(0.3, -0.5, 0.2);
    assertEquals(
        quadrature.density(point), result.wavefunction().density(List.of(point))[0], within);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 1", "3, 1, 0.5", "2, 3, 0.3333333", "3, 3, 0.25"})
  void theAmplitudeHasKatosCusp(int dimensions, int multiplicity, double slope) {
    Job job = Job.of(QuantumSystem.trapped(dimensions, 2, 1).withMultiplicity(multiplicity));
    Wavefunction psi = SOLVER.solve(job.tolerance(1e-4).rank(1).steps(20)).wavefunction();
    Point centre = dimensions == 2 ? Point.of(0.2, 0.1) : Point.of(0.2, 0.1, 0.3);
    DoubleUnaryOperator apart =
        r -> psi.amplitude(List.of(centre.times(1 + r / 2), centre.times(1 - r / 2)));
    // A triplet vanishes at contact, and has its cusp in Ψ/r.
    double ratio = apart.applyAsDouble(2e-3) / apart.applyAsDouble(1e-3);
    assertEquals(slope, (ratio / (multiplicity == 3 ? 2 : 1) - 1) / (1e-3 * centre.length()), 1e-2);
  }

  @Test
  void heliumHasItsPublishedMeans() {
    Result result = assertBounds(-2.903724377034, 3e-3, HELIUM.rank(6).steps(200));
    assertEquals(0.945818448800, result.components().electronElectron(), 2e-3);
    assertEquals(1.422070255, result.observables().meanSeparation(), 4e-3);
    assertEquals(0.929472294874, result.observables().meanRadius(), 3e-3);
    assertEquals(2, result.components().virialRatio(), 3e-3);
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

  @Test
  void theFactorIsOnByDefaultOnlyWhereThereIsSuchACusp() {
    assertEquals("on", cusp(HELIUM));
    assertEquals("on", cusp(HELIUM.interaction("yukawa:screening=0.1")));
    assertEquals("off", cusp(HELIUM.symmetry("none")));
    assertEquals("off", cusp(HELIUM.interaction("she")));
    assertEquals("off", cusp(HELIUM.interaction("soft-coulomb")));
    assertEquals("off", cusp(onLine("He")));
  }

  private static String cusp(Job job) {
    Object derived = SOLVER.solve(job.tolerance(1e-3).rank(1).steps(1)).settings().get("derived");
    return ((Map<?, ?>) derived).get("cusp").toString();
  }

  @Test
  void askingForItElsewhereIsRefusedWithTheReason() {
    Map.of(
            "two electrons", Job.of(QuantumSystem.atom("Li")),
            "in Gaussians", HELIUM.interaction("she"),
            "1/r at contact", HELIUM.interaction("soft-coulomb"))
        .forEach(
            (reason, job) -> {
              var refusal =
                  assertThrows(
                      InputException.class, () -> SOLVER.solve(job.ansatz("hard:cusp=on")));
              assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
            });
  }
}

package org.sogtnn.ansatz.cusp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.ansatz.product.Hard;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Wavefunction;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Trial;
import org.sogtnn.testkit.Problems;

/** Two electrons under a cusp factor, against brute force and Kato's condition. */
class CuspFactorTest {
  private static final QuantumSystem HELIUM = QuantumSystem.atom("He");

  private static Problem problem(
      QuantumSystem system, String interaction, String symmetry, double tolerance) {
    return Problems.of(system, interaction, new Problem.Goal(symmetry, 0, tolerance, true));
  }

  private static Model model(Problem problem, String cusp) {
    var hard = new Hard();
    return hard.model(Options.of(hard, Map.of("cusp", cusp)), problem);
  }

  /** Evaluates a first guess after some steps of training. */
  private static Evaluation trained(Problem problem, String cusp, int rank, int steps) {
    Optimizer lbfgs =
        ServiceLoader.load(Optimizer.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(plugin -> plugin.name().equals("lbfgs"))
            .findFirst()
            .orElseThrow();
    try (Trial trial = model(problem, cusp).start(0, rank, new Random(1)).orElseThrow()) {
      Descent descent = lbfgs.start(Options.of(lbfgs, Map.of()), trial, trial.position());
      for (int step = 0; step < steps; step++) {
        descent.step();
      }
      trial.moveTo(descent.position());
      return trial.finish();
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1, ee", "2, 3, eo", "3, 1, eee", "3, 3, eeo"})
  @Tag("slow")
  void everyReportedMeanIsThatOfTheAmplitude(int dimensions, int multiplicity, String symmetry) {
    double frequency = 0.7;
    QuantumSystem system =
        QuantumSystem.trapped(dimensions, 2, frequency).withMultiplicity(multiplicity);
    Evaluation result = trained(problem(system, "sog", symmetry, 1e-6), "on", 2, 60);
    var quadrature = new PairQuadrature(result.wavefunction(), dimensions, frequency);
    PairQuadrature.Means means = quadrature.means();
    double trap = frequency * frequency / 2 * means.squares();
    double within = dimensions == 2 ? 1e-4 : 1e-3;
    assertEquals(1, means.norm(), within);
    assertEquals(means.kinetic() + means.repulsion() + trap, result.components().total(), within);
    assertEquals(means.kinetic(), result.components().kinetic(), within);
    assertEquals(means.repulsion(), result.components().electronElectron(), within);
    assertEquals(means.separation(), result.observables().meanSeparation(), within);
    assertEquals(means.squares() / 2, result.observables().meanSquareRadius(), within);
    Point point = dimensions == 2 ? Point.of(0.3, -0.5) : Point.of(0.3, -0.5, 0.2);
    assertEquals(
        quadrature.density(point), result.wavefunction().density(List.of(point))[0], within);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, ee, 1", "3, 1, eee, 0.5", "2, 3, eo, 0.3333333", "3, 3, eeo, 0.25"})
  void theAmplitudeHasKatosCusp(int dimensions, int multiplicity, String symmetry, double slope) {
    QuantumSystem system = QuantumSystem.trapped(dimensions, 2, 1).withMultiplicity(multiplicity);
    Wavefunction psi =
        trained(problem(system, "sog", symmetry, 1e-4), "auto", 1, 20).wavefunction();
    Point centre = dimensions == 2 ? Point.of(0.2, 0.1) : Point.of(0.2, 0.1, 0.3);
    DoubleUnaryOperator apart =
        r -> psi.amplitude(List.of(centre.times(1 + r / 2), centre.times(1 - r / 2)));
    // A triplet vanishes at contact, and has its cusp in Ψ/r.
    double ratio = apart.applyAsDouble(2e-3) / apart.applyAsDouble(1e-3);
    assertEquals(slope, (ratio / (multiplicity == 3 ? 2 : 1) - 1) / (1e-3 * centre.length()), 1e-2);
  }

  @ParameterizedTest
  @CsvSource({
    "3, sog, auto, on",
    "3, yukawa:screening=0.1, auto, on",
    "3, sog, none, off",
    "3, she, auto, off",
    "3, soft-coulomb, auto, off",
    "1, soft-coulomb, auto, off"
  })
  void theFactorIsOnByDefaultOnlyWhereThereIsSuchACusp(
      int dimensions, String interaction, String symmetry, String cusp) {
    Problem helium = problem(HELIUM.withDimensions(dimensions), interaction, symmetry, 1e-3);
    assertEquals(cusp, trained(helium, "auto", 1, 0).derived().get("cusp").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "Li, sog, two electrons",
    "He, she, in Gaussians",
    "He, soft-coulomb, 1/r at contact"
  })
  void askingForItElsewhereIsRefusedWithTheReason(String atom, String interaction, String reason) {
    Problem problem = problem(QuantumSystem.atom(atom), interaction, "auto", 1e-5);
    var refusal = assertThrows(InputException.class, () -> model(problem, "on"));
    assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
  }
}

package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.assertBounds;
import static org.sogtnn.runtime.Systems.diatomic;
import static org.sogtnn.runtime.Systems.onLine;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.Contract;
import org.sogtnn.api.Job;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.StopReason;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Trial;

/** Whole solves against exact and published energies. */
class EnergiesTest {
  private static final double HELIUM = -2.903724377034;
  private static final double LITHIUM_ON_LINE = -4.2105316476;

  private static Job atom(String symbol) {
    return Job.of(QuantumSystem.atom(symbol));
  }

  @Test
  void hydrogenTrainedFarPastConvergenceStaysAboveItsEnergy() {
    Result spherical =
        assertBounds(-0.5, 1e-7, atom("H").interaction("she:order=0").rank(3).steps(20_000));
    assertEquals(StopReason.CONVERGED, spherical.training().stoppedBy());
    assertBounds(-0.5, 1e-10, atom("H").interaction("she:order=0").rank(1).tolerance(1e-10));
    Model model = SOLVER.prepare(atom("H").tolerance(1e-3)).model();
    try (Trial trial = model.start(0, 7, new Random(1)).orElseThrow()) {
      Optimizer lbfgs = (Optimizer) Registry.builtIn().find(Contract.OPTIMIZER, "lbfgs");
      Descent descent =
          lbfgs.start(Options.of(lbfgs, Map.of("memory", "10")), trial, trial.position());
      IntStream.range(0, 1500).allMatch(step -> descent.step());
      trial.moveTo(descent.position());
      double energy = trial.finish().components().total();
      assertTrue(energy > -0.5 && energy < -0.499, "energy " + energy);
    }
  }

  @ParameterizedTest
  @CsvSource({"eeo, 2, 1e-7", "eoo, 3, 1e-7", "eeo, 2, 1e-12"})
  void theCentrifugalBarrierKeepsTheBound(String symmetry, int shell, double tolerance) {
    assertBounds(
        -0.5 / (shell * shell),
        1e-8,
        atom("H").interaction("she").symmetry(symmetry).tolerance(tolerance).rank(20).steps(600));
  }

  @ParameterizedTest
  @CsvSource({"2, -2", "3, -0.5"})
  void growthSurvivesFarMoreTermsThanAreIndependent(int dimensions, double exact) {
    Job job = Job.of(QuantumSystem.atom("H").withDimensions(dimensions)).ansatz("correlated");
    assertBounds(exact, 1e-6, job.rank(80));
  }

  @Test
  void openEndedGrowthPassesAFirstTermThatHasConverged() {
    Result result = SOLVER.solve(onLine("He").timeLimit(1e6).steps(300));
    assertTrue(result.training().rank() > 2, "rank " + result.training().rank());
  }

  @Test
  void oneSphericalProductIsHartreeFock() {
    assertBounds(
        -2.861679995612, 1e-5, atom("He").interaction("she:order=0").symmetry("none").rank(1));
  }

  @Test
  void aTruncatedLaplaceSeriesCountsAsIntegrationError() {
    Result result =
        assertBounds(HELIUM, 1e-2, atom("He").interaction("she:order=1").rank(4).steps(300));
    assertTrue(
        result.integrationError() > 1e-5 && result.warnings().get(0).contains("integration error"),
        result.warnings().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mapped:functions=7", "gauss-legendre:ratios=1,panels=6,orders=4"})
  void aCoarseGridRaisesTheEnergy(String quadrature) {
    Result result = assertBounds(-0.5, 0.6, atom("H").quadrature(quadrature).rank(3).steps(300));
    assertTrue(result.energy() > -0.499, "energy " + result.energy());
  }

  @Test
  void aSmallBoxIsWarnedOf() {
    Result result = assertBounds(-0.669777138214, 0.1, onLine("H").ansatz("hard:box=3"));
    assertTrue(result.warnings().get(0).contains("wall"), result.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({"hard,mapped,1e-6", "hard,gauss-legendre,1e-5", "soft,mapped,2e-4"})
  void heliumOnALine(String ansatz, String quadrature, double within) {
    assertBounds(
        -2.238257824108,
        within,
        onLine("He").ansatz(ansatz).quadrature(quadrature).rank(6).steps(600));
  }

  @Test
  void adamPassesHartreeFock() {
    assertBounds(
        -2.238257824108,
        5e-3,
        onLine("He").optimizer("adam").ansatz("hard:growth=none").rank(3).steps(400));
  }

  @Test
  void thePenaltyKeepsLithiumAntisymmetricUnlessItIsWeak() {
    Job job = onLine("Li").symmetry("none").rank(8).steps(400);
    Result firm = assertBounds(LITHIUM_ON_LINE, 5e-3, job.ansatz("soft"));
    assertTrue(firm.antisymmetryError() < 1e-4, "error " + firm.antisymmetryError());
    // A firm penalty lifts the forbidden part of the state, so the penalised value is a bound too.
    assertTrue(
        firm.diagnostics().get("penalised_energy") >= firm.energy(), firm.diagnostics().toString());
    assertEquals(List.of(), firm.warnings());
    Result weak = assertBounds(LITHIUM_ON_LINE, 10, job.ansatz("soft:penalty=0.01"));
    assertTrue(weak.diagnostics().get("raw_energy") < LITHIUM_ON_LINE);
    // Lithium has one pair of equal spins, so the penalty is λ times that pair's error.
    assertEquals(
        weak.diagnostics().get("raw_energy") + 0.01 * weak.antisymmetryError(),
        weak.diagnostics().get("penalised_energy"),
        1e-12);
    assertTrue(weak.warnings().stream().anyMatch(warning -> warning.contains("too weak")));
  }

  @Test
  void spinIsExactWhenProjectedAndMeasuredWhenNot() {
    Job lithium = onLine("Li").symmetry("o").rank(1).steps(60);
    assertEquals(0.75, SOLVER.solve(lithium).spinSquared(), 1e-10);
    assertTrue(SOLVER.solve(lithium.ansatz("hard:spin=none")).spinSquared() > 0.7501);
    // One determinant with an electron on each distant atom is half singlet and half triplet.
    List<Nucleus> apart = List.of(new Nucleus(1, Point.of(-8)), new Nucleus(1, Point.of(8)));
    Result mixed =
        SOLVER.solve(
            Job.of(new QuantumSystem(1, apart, 2, 1, List.of()))
                .interaction("soft-coulomb")
                .symmetry("none")
                .rank(1)
                .steps(60));
    assertEquals(1, mixed.spinSquared(), 1e-2);
    assertTrue(mixed.warnings().stream().anyMatch(warning -> warning.contains("<S^2>")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hard", "correlated"})
  void levelsOfAnAnisotropicTrap(String ansatz) {
    Job job =
        Job.of(new QuantumSystem(2, List.of(), 1, 2, List.of(1.0, 1.7)))
            .ansatz(ansatz)
            .interaction("soft-coulomb")
            .rank(5)
            .steps(500);
    assertBounds(1.35, 1e-6, job);
    assertBounds(1.35 + 1.7, 1e-4, job.symmetry("eo"));
    assertBounds(1.35 + 2, 1e-4, job.symmetry("ee").state(1));
  }

  @Test
  void correlatedHeliumHasThePublishedObservables() {
    Result result = assertBounds(HELIUM, 3e-6, atom("He").ansatz("correlated").rank(60));
    assertEquals(0.929472294874, result.observables().meanRadius(), 2e-5);
    assertEquals(1.422070255, result.observables().meanSeparation(), 4e-5);
    assertEquals(0.945818448800, result.components().electronElectron(), 2e-5);
  }

  @Test
  @Tag("slow")
  void correlatedExcitedStatesBoundTheirOwnLevels() {
    Job helium = atom("He").ansatz("correlated").rank(28).steps(500);
    assertBounds(-2.145974046054, 1e-3, helium.symmetry("eee").state(1));
    assertBounds(
        -2.133164190779,
        3e-4,
        Job.of(helium.system().withMultiplicity(3))
            .ansatz("correlated")
            .symmetry("eeo")
            .rank(20)
            .steps(700));
  }

  @Test
  void correlatedLithiumFindsItsSectorAndSpin() {
    Result result =
        assertBounds(-7.478060323910, 3e-3, atom("Li").ansatz("correlated").rank(30).steps(600));
    assertEquals(0.75, result.spinSquared(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hard", "correlated"})
  void tripletHydrogenMoleculeIsOdd(String ansatz) {
    Result result =
        SOLVER.solve(
            Job.of(diatomic(1, 1, 1.4, 0).withMultiplicity(3))
                .ansatz(ansatz)
                .tolerance(1e-4)
                .rank(7)
                .steps(30));
    assertTrue(
        result.settings().get("derived").toString().contains("sector=eeo"),
        result.settings().toString());
    assertTrue(result.energy() < -0.7, "energy " + result.energy());
  }

  @Test
  void moleculesAndModelSystems() {
    assertBounds(
        -0.602634214495, 1e-3, Job.of(diatomic(1, 1, 2, 1)).tolerance(1e-4).rank(4).steps(300));
    assertBounds(
        -1.174475714220,
        2e-4,
        Job.of(diatomic(1, 1, 1.4, 0)).ansatz("correlated").rank(25).steps(900));
    assertBounds(
        3,
        2e-3,
        Job.of(QuantumSystem.trapped(2, 2, 1))
            .ansatz("correlated")
            .tolerance(1e-5)
            .rank(10)
            .steps(400));
    assertBounds(
        -0.407058030613,
        1e-5,
        atom("H").ansatz("correlated").interaction("yukawa:screening=0.1").rank(10).steps(400));
  }
}

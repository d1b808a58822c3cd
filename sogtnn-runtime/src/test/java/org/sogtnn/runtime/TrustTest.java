package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.assertBounds;
import static org.sogtnn.runtime.Systems.diatomic;
import static org.sogtnn.runtime.Systems.onLine;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.api.Components;
import org.sogtnn.api.ErrorEstimate;
import org.sogtnn.api.Job;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.StopReason;

/** A result says how far to trust it: its estimated error, its warnings and why it stopped. */
class TrustTest {
  private static final double HELIUM = -2.903724377034;
  private static final double HELIUM_ON_LINE = -2.238257824108;
  private static final double HYDROGEN_ON_LINE = -0.669777138214;

  @TempDir Path folder;

  private static Job correlated(String symbol, int charge) {
    return Job.of(QuantumSystem.molecule(List.of(Nucleus.of(symbol, Point.ORIGIN)), charge))
        .ansatz("correlated");
  }

  private static Result assertEstimates(double exact, String largestPart, Job job) {
    Result result = SOLVER.solve(job);
    ErrorEstimate estimate = result.estimatedError();
    double ratio = estimate.hartree().orElseThrow() / (result.energy() - exact);
    assertTrue(ratio > 1 / 3.0 && ratio < 3, ratio + " for " + estimate);
    assertEquals(
        largestPart,
        Collections.max(estimate.parts().entrySet(), Map.Entry.comparingByValue()).getKey());
    return result;
  }

  private static boolean warns(Result result, String word) {
    return result.warnings().stream().anyMatch(warning -> warning.contains(word));
  }

  @Test
  void theEstimateFindsTheLargestError() {
    assertEstimates(HELIUM, "rank", correlated("He", 0).rank(25));
    assertEstimates(HELIUM_ON_LINE, "rank", onLine("He").rank(1));
    assertEstimates(HYDROGEN_ON_LINE, "basis", onLine("H").ansatz("hard:box=3"));
    assertEstimates(HYDROGEN_ON_LINE, "basis", onLine("H").quadrature("mapped:functions=6"));
    assertEstimates(HYDROGEN_ON_LINE, "basis", onLine("H").tolerance(1e-3));
    assertEstimates(
        HELIUM,
        "angular_momentum",
        Job.of(QuantumSystem.atom("He"))
            .interaction("she:order=0")
            .rank(4)
            .tolerance(1e-5)
            .steps(350));
  }

  @Test
  void aRunThatEndsInItsFirstStageSaysWhyItHasNoEstimate() {
    ErrorEstimate estimate = SOLVER.solve(onLine("He").steps(3)).estimatedError();
    assertTrue(
        estimate.hartree().isEmpty() && estimate.explanation().contains("first stage"),
        estimate.toString());
  }

  @Test
  void aResumedRunKeepsItsTrend() {
    Job job = correlated("He", 0).rank(19);
    SOLVER.solve(job.steps(150).checkpoints(folder));
    assertEquals(
        SOLVER.solve(job).estimatedError(), SOLVER.solve(SOLVER.savedJob(folder)).estimatedError());
  }

  @ParameterizedTest
  @CsvSource({
    "3, sog, 1e-4, correlated, -2.903724377034",
    "1, soft-coulomb, 1e-6, hard, -2.238257824108"
  })
  void anAccuracyPicksTheMethodAndIsMet(
      int dimensions, String interaction, double accuracy, String ansatz, double exact) {
    Job job = Job.of(QuantumSystem.atom("He").withDimensions(dimensions)).interaction(interaction);
    Result result = assertBounds(exact, 2 * accuracy, job.accuracy(accuracy));
    assertTrue(result.estimatedError().hartree().orElseThrow() <= accuracy);
    assertEquals(StopReason.CONVERGED, result.training().stoppedBy());
    assertEquals(List.of(), result.warnings());
    assertTrue(result.settings().get("ansatz").toString().contains("name=" + ansatz));
  }

  @Test
  void anAccuracyOutOfReachIsSaidSoAndTheBestResultKept() {
    Result result = assertBounds(HELIUM, 1e-3, correlated("He", 0).accuracy(1e-9).rank(14));
    assertTrue(warns(result, "not reached"), result.warnings().toString());
    assertNotEquals(StopReason.CONVERGED, result.training().stoppedBy());
  }

  @Test
  void aMissingPartialWaveEndsThePursuitOfAnAccuracy() {
    Result result =
        SOLVER.solve(Job.of(QuantumSystem.atom("He")).interaction("she:order=0").accuracy(3e-3));
    assertTrue(warns(result, "angular momentum"), result.warnings().toString());
  }

  static Stream<Job> unbound() {
    return Stream.of(correlated("H", 0).interaction("yukawa:screening=1.3"), correlated("H", -2));
  }

  @ParameterizedTest
  @MethodSource("unbound")
  void aStateAboveItsThresholdIsWarnedOfAndHasNoEstimate(Job job) {
    Result result = SOLVER.solve(job.rank(10).steps(400));
    assertTrue(warns(result, "unbound"), result.warnings().toString());
    assertTrue(result.estimatedError().hartree().isEmpty());
    assertNotEquals(StopReason.CONVERGED, result.training().stoppedBy());
  }

  @Test
  void aBoundAnionIsNotWarnedOf() {
    Result hydride = SOLVER.solve(correlated("H", -1).rank(10));
    assertEquals(List.of(), hydride.warnings());
    assertEquals(-0.5, hydride.diagnostics().get("threshold"), 1e-4);
  }

  @Test
  void aLowRankThatTheUserDidNotChooseIsNeverCalledConverged() {
    // One product is 0.045 hartree short for hydrogen, and a slow machine may afford no more.
    var rough = new ErrorEstimate(Map.of("rank", 0.045), "");
    var assessment = new Assessment(1e-9, rough, Map.of(), List.of(), false);
    var parts = new Components(0.45, -0.9, 0, 0, 0);
    Job job = Job.of(QuantumSystem.atom("H")).tolerance(1e-7);
    assertEquals(
        StopReason.TIME_LIMIT,
        assessment.stopReason(StopReason.CONVERGED, job.timeLimit(5), parts));
    assertEquals(
        StopReason.CONVERGED, assessment.stopReason(StopReason.CONVERGED, job.rank(1), parts));
  }

  @Test
  void anAccuracyMayRaiseTheRankUnlessGrowthIsOff() {
    // The fifth level starts with 35 Gaussians, which is more than the default rank.
    assertTrue(schedule(onLine("H").ansatz("correlated").state(4).accuracy(1e-6)).target() > 100);
    assertEquals(20, schedule(onLine("He").ansatz("hard:growth=none").accuracy(1e-6)).target());
  }

  private static Schedule schedule(Job job) {
    return Wiring.calculation(((WiredRun) SOLVER.prepare(job)).injector(), progress -> {})
        .schedule();
  }

  @Test
  void nucleiMovedToSymmetricPositionsCountAsIntegrationError() {
    // Three close protons repel steeply, and the middle one is moved by about 1e-5 bohr.
    double[] places = {-0.01, 1.2e-5, 0.01};
    List<Nucleus> nuclei =
        Arrays.stream(places).mapToObj(z -> new Nucleus(1, new Point(0, 0, z))).toList();
    Result result =
        SOLVER.solve(
            Job.of(QuantumSystem.molecule(nuclei, 2)).ansatz("correlated").rank(2).steps(5));
    double repulsion = 1 / (places[1] - places[0]) + 1 / (places[2] - places[1]) + 1 / 0.02;
    double missed = repulsion - result.components().nuclearNuclear();
    assertTrue(
        missed > 1e-4 && result.integrationError() >= missed,
        missed + " against " + result.integrationError());
  }

  @Test
  void aNeighbourIsStartedFromOnlyIfItIsClose() {
    DoubleFunction<Job> molecule =
        distance -> Job.of(diatomic(1, 1, distance, 0)).ansatz("correlated").rank(10);
    SOLVER.solve(molecule.apply(1.4).checkpoints(folder));
    assertEquals(
        10, SOLVER.solve(molecule.apply(1.42).startFrom(folder).steps(0)).training().rank());
    Job triplet = Job.of(diatomic(1, 1, 1.4, 0).withMultiplicity(3)).ansatz("correlated").rank(10);
    for (Job far : List.of(molecule.apply(6).steps(30), triplet.steps(30))) {
      assertEquals(SOLVER.solve(far).energy(), SOLVER.solve(far.startFrom(folder)).energy());
    }
  }
}

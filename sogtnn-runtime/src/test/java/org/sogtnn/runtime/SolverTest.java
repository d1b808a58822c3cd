package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.onLine;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.InputException;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.StopReason;

@Isolated("One test replaces standard output.")
@Execution(ExecutionMode.SAME_THREAD)
class SolverTest {
  private static final Job HELIUM = Job.of(QuantumSystem.atom("He"));

  private static void assertRefused(String reason, Job job) {
    String message = assertThrows(InputException.class, () -> SOLVER.prepare(job)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void whatCannotWorkIsRefusedBeforeAnyWork() {
    assertRefused("correlated, hard, shared, soft", HELIUM.ansatz("neural"));
    assertRefused("Allowed: memory, refresh", HELIUM.optimizer("lbfgs:rate=1"));
    assertRefused("not molecules", Job.of(Systems.diatomic(1, 1, 1.4, 0)).interaction("she"));
    assertRefused("Gaussian interaction", HELIUM.ansatz("correlated").interaction("she"));
    assertRefused("no grid", HELIUM.ansatz("correlated").quadrature("mapped"));
    assertRefused("at most 6", Job.of(QuantumSystem.atom("N")).ansatz("correlated"));
    assertRefused("one dimension", Job.of(QuantumSystem.atom("H").withDimensions(1)));
    assertRefused("no mirror along z", Job.of(Systems.diatomic(3, 1, 3, 0)).symmetry("eeo"));
    assertRefused("above the state", HELIUM.rank(2).state(2));
    assertRefused("MB", Job.of(QuantumSystem.atom("Zn")).rank(10_000).threads(1000));
    assertRefused("paper", HELIUM.preset("book"));
  }

  @ParameterizedTest
  @CsvSource({
    "ansatz, hard:width=2000, 25",
    "optimizer, lbfgs:memory=1000, 0.2",
    "quadrature, mapped:functions=1000, 5",
    "quadrature, 'gauss-legendre:ratios=1/1,panels=200/200,orders=19/19', 50"
  })
  void everyOptionThatTakesMemoryIsCounted(String contract, String choice, double leastGigabytes) {
    Job job = JobText.withSettings(HELIUM, Map.of(contract, choice));
    long bytes = Wiring.solver(SOLVER.plugins()).wire(job).memory().bytes(20);
    assertTrue(bytes > leastGigabytes * 1e9, bytes + " bytes");
  }

  @Test
  void thePresetGivesItsNearestRowAndYieldsToTheJob() {
    String boron =
        SOLVER
            .prepare(
                Job.of(QuantumSystem.atom("B")).preset("paper").ansatz("hard:width=60").rank(5))
            .settings()
            .toString();
    for (String expected :
        List.of(
            "box=15",
            "width=60",
            "panels=8/25/8",
            "base=1.4",
            "name=adam",
            "rank=5",
            "symmetry=none")) {
      assertTrue(boron.contains(expected), expected + " in " + boron);
    }
  }

  @ParameterizedTest
  @CsvSource({"He, 1, soft, 10", "He, 3, hard, 15", "Li, 2, soft, 12", "Be, 1, soft, 15"})
  void everyRowOfThePresetResolves(String atom, int multiplicity, String ansatz, int box) {
    Job job = Job.of(QuantumSystem.atom(atom).withMultiplicity(multiplicity)).preset("paper");
    String settings = SOLVER.prepare(job).settings().toString();
    assertTrue(settings.contains("name=" + ansatz) && settings.contains("box=" + box), settings);
  }

  @Test
  void concurrentSolvesAgreeToTheLastBitAndPrintNothing() {
    Job job = onLine("Li").rank(10).steps(120).threads(2);
    PrintStream out = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      var other = CompletableFuture.supplyAsync(() -> SOLVER.solve(job).energy());
      assertEquals(SOLVER.solve(job).energy(), other.join());
      assertNotEquals(other.join(), SOLVER.solve(job.seed(1)).energy());
    } finally {
      System.setOut(out);
    }
    assertEquals(0, printed.size());
  }

  @Test
  void aBudgetOrACancellationIsNeverCalledConvergence() {
    assertEquals(StopReason.STEPS, SOLVER.solve(onLine("He").steps(5)).training().stoppedBy());
    assertEquals(
        StopReason.TIME_LIMIT, SOLVER.solve(onLine("He").timeLimit(1e-6)).training().stoppedBy());
    List<Progress> seen = new ArrayList<>();
    Result result =
        SOLVER.solve(
            onLine("He"),
            new Monitor() {
              @Override
              public void progress(Progress progress) {
                seen.add(progress);
              }

              @Override
              public boolean cancelled() {
                return seen.size() == 7;
              }
            });
    assertEquals(StopReason.CANCELLED, result.training().stoppedBy());
    assertEquals(seen, result.training().history());
    assertEquals(seen.get(6).loss(), result.energy(), 1e-6);
  }

  @Test
  void twoPluginsOfOneNameAreRefusedWithTheirOrigins() {
    InstalledPlugin first = SOLVER.plugins().get(0);
    List<InstalledPlugin> twin =
        List.of(first, new InstalledPlugin(first.contract(), first.plugin(), "twin.jar"));
    String message = assertThrows(InputException.class, () -> new PluginSolver(twin)).getMessage();
    assertTrue(message.contains("twin.jar") && message.contains(first.origin()), message);
  }

  @Test
  void concurrentRunsOfOneSolverShareNothing() {
    List<Job> jobs =
        Stream.of("H", "He")
            .map(atom -> Systems.onLine(atom).rank(2).tolerance(1e-3).steps(10).threads(1))
            .toList();
    assertEquals(
        jobs.stream().map(job -> SOLVER.solve(job).energy()).toList(),
        jobs.parallelStream().map(job -> SOLVER.solve(job).energy()).toList());
  }
}

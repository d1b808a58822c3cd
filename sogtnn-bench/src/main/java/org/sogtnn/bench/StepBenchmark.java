package org.sogtnn.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Solver;
import org.sogtnn.spi.Trial;

/** Times one evaluation of the loss and its gradient, at the default integration tolerance. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 3500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH builds and fills it.
public class StepBenchmark {
  /** Generated code needs this many iterations of warm-up to replace the interpreter. */
  private static final int COMPILING_ITERATIONS = 4;

  private static final List<String> CASES =
      List.of(
          "SOG against SHE: He rank=20 ansatz=hard:cusp=off",
          "SOG against SHE: He rank=20 interaction=she",
          "SOG against SHE: Li rank=20",
          "SOG against SHE: Li rank=20 interaction=she",
          "SOG against SHE: Be rank=20",
          "SOG against SHE: Be rank=20 interaction=she",
          "Cusp factor: He rank=20",
          "Soft against hard: Be rank=32 symmetry=none",
          "Soft against hard: Be rank=32 symmetry=none ansatz=soft",
          "Plain helium: He rank=60 symmetry=none",
          "Direct kernels: He rank=60 symmetry=none ansatz=hard:kernels=direct",
          "One thread: He rank=60 symmetry=none threads=1",
          "Projected, two threads: Be rank=30",
          "Projected, one thread: Be rank=30 threads=1",
          "Plain loops: He rank=60 symmetry=none backend=cpu:kernels=plain",
          "OpenCL: He rank=60 symmetry=none backend=opencl",
          "OpenCL: He rank=20 ansatz=hard:cusp=off backend=opencl",
          "Rank: He rank=24 symmetry=none",
          "Rank: He rank=240 symmetry=none",
          "Electrons: Li rank=32 symmetry=none",
          "Electrons: C rank=32 symmetry=none",
          "Correlated: Li rank=320 ansatz=correlated",
          "Correlated: Be rank=200 ansatz=correlated",
          "Correlated: Be rank=200 ansatz=correlated backend=cpu:formulas=interpreted",
          "Correlated: Be rank=200 ansatz=correlated threads=1");

  /** A topic, an element, and the job's settings. */
  @Param("Plain helium: He rank=60 symmetry=none")
  public String job;

  private Trial trial;
  private double[] position;
  private double[] gradient;

  /** Builds a first guess of the job's rank. */
  @Setup
  public void start() {
    List<String> words = List.of(job.substring(job.indexOf(": ") + 2).split(" ", -1));
    Map<String, String> settings = new HashMap<>();
    words.stream()
        .skip(1)
        .map(word -> word.split("=", 2))
        .forEach(pair -> settings.put(pair[0], pair[1]));
    Job parsed = JobText.withSettings(Job.of(QuantumSystem.atom(words.get(0))), settings);
    trial =
        Solver.load()
            .prepare(parsed)
            .model()
            .start(0, parsed.rank().orElseThrow(), new Random(1))
            .orElseThrow();
    trial.sharpen();
    position = trial.position();
    gradient = new double[position.length];
    step();
  }

  /** Takes one loss and gradient. */
  @Benchmark
  public double step() {
    return trial.evaluate(position, gradient);
  }

  static Table measure() throws RunnerException {
    var table =
        new Table(
            "One loss and gradient under JMH, with the operator that meets the default tolerance; most steps of a run use a cheaper one."
                + " Memory is the live heap between steps. OpenCL is PoCL on the same cores.",
            "Topic | Job | ms | Range | MB");
    for (String job : CASES) {
      Optional<RunResult> run = run(job);
      String[] parts = job.split(": ", 2);
      if (run.isEmpty()) {
        table.add(parts[0], "`" + parts[1] + "`", "did not run", "", "");
      } else {
        var times = run.get().getPrimaryResult().getStatistics();
        double heap =
            Objects.requireNonNull(run.get().getSecondaryResults().get(LiveHeap.LABEL)).getScore();
        table.add(
            parts[0],
            "`" + parts[1] + "`",
            Table.fixed(times.getPercentile(50), 1),
            Table.fixed(times.getMin(), 1) + " to " + Table.fixed(times.getMax(), 1),
            Table.fixed(heap, 0));
      }
    }
    return table;
  }

  /** Times one job in a process of its own; empty if it cannot run here. */
  static Optional<RunResult> run(String job) throws RunnerException {
    boolean compiles = job.contains("ansatz=correlated") && !job.contains("interpreted");
    var options =
        new OptionsBuilder()
            .include(StepBenchmark.class.getName())
            .param("job", job)
            .warmupIterations(compiles ? COMPILING_ITERATIONS : 1)
            .addProfiler(LiveHeap.class)
            .verbosity(VerboseMode.SILENT);
    return new Runner(options.build()).run().stream().findFirst();
  }
}

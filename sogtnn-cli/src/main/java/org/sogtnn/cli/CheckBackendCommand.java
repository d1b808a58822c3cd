package org.sogtnn.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Run;
import org.sogtnn.api.Solver;
import org.sogtnn.spi.SavedState;
import org.sogtnn.spi.Trial;
import org.sogtnn.workflows.internal.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Checks a back end's losses and gradients against the CPU's, and times both. */
@Command(
    name = "check-backend",
    description = "Checks a back end, such as a GPU's, against the CPU, and times both.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckBackendCommand implements Callable<Integer> {
  /** Another order of summation changes a loss or a gradient by less than this, relatively. */
  private static final double AGREEMENT = 1e-9;

  private static final Map<String, Job> JOBS = jobs();

  /** One back end's loss and gradient, its quickest step, and what a step moves. */
  private record Step(double loss, double[] gradient, double seconds, long bytes) {}

  @Spec private CommandSpec spec;
  @Mixin private PluginArguments plugins;

  @Parameters(
      arity = "0..1",
      defaultValue = "opencl",
      paramLabel = "BACKEND",
      description = "The back end, with its options. The default is opencl.")
  private String backend;

  @picocli.CommandLine.Option(
      names = "--seconds",
      defaultValue = "4",
      description = "How long to time each job on each back end. The default is 4.")
  private double seconds;

  private static Map<String, Job> jobs() {
    Map<String, Job> jobs = new LinkedHashMap<>();
    jobs.put("He, plain, rank 60", Job.of(QuantumSystem.atom("He")).symmetry("none").rank(60));
    jobs.put("Li, she, rank 20", Job.of(QuantumSystem.atom("Li")).interaction("she").rank(20));
    jobs.put(
        "Li, correlated, rank 100",
        Job.of(QuantumSystem.atom("Li")).ansatz("correlated").rank(100));
    return jobs;
  }

  @Override
  public Integer call() {
    if (!(seconds >= 0 && Double.isFinite(seconds))) {
      throw new InputException("--seconds must be zero or more, not " + seconds + ".");
    }
    Solver solver = plugins.solver();
    Map<String, Run> runs = new LinkedHashMap<>();
    JOBS.forEach((name, job) -> runs.put(name, solver.prepare(job.backend(backend))));
    PrintWriter out = spec.commandLine().getOut();
    String columns = "%-26s %10s %10s %12s %11s";
    out.println(Text.format(columns, "job", "cpu, ms", "this, ms", "bytes a step", "difference"));
    boolean agrees = true;
    for (Map.Entry<String, Run> entry : runs.entrySet()) {
      Job job = Objects.requireNonNull(JOBS.get(entry.getKey()));
      Run onCpu = solver.prepare(job);
      SavedState terms;
      try (Trial trial =
          onCpu.model().start(0, job.rank().orElseThrow(), new Random(1)).orElseThrow()) {
        trial.sharpen();
        terms = trial.save();
      }
      Step expected = step(onCpu, terms);
      Step actual = step(entry.getValue(), terms);
      double difference = difference(expected, actual);
      agrees &= difference <= AGREEMENT;
      out.println(
          Text.format(
              "%-26s %10.1f %10.1f %12d %11.1e",
              entry.getKey(),
              1e3 * expected.seconds,
              1e3 * actual.seconds,
              actual.bytes,
              difference));
    }
    out.println(agrees ? "The back end agrees with the CPU." : "The back end gives WRONG results.");
    return agrees ? 0 : 1;
  }

  private Step step(Run run, SavedState terms) {
    try (Trial trial = run.model().restore(terms)) {
      double[] gradient = new double[trial.position().length];
      trial.evaluate(trial.position(), gradient);
      long began = System.nanoTime();
      double quickest = Double.POSITIVE_INFINITY;
      while (true) {
        long bytes = run.bytesMoved();
        long start = System.nanoTime();
        double loss = trial.evaluate(trial.position(), gradient);
        quickest = Math.min(quickest, (System.nanoTime() - start) * 1e-9);
        if ((System.nanoTime() - began) * 1e-9 >= seconds) {
          return new Step(loss, gradient, quickest, run.bytesMoved() - bytes);
        }
      }
    }
  }

  /** Returns the largest difference in the loss or a slope, relative to the loss. */
  private static double difference(Step expected, Step actual) {
    double largest = Math.abs(expected.loss - actual.loss);
    for (int k = 0; k < expected.gradient.length; k++) {
      largest = Math.max(largest, Math.abs(expected.gradient[k] - actual.gradient[k]));
    }
    return largest / Math.abs(expected.loss);
  }
}

package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Choice;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;

/**
 * Finds the energy at which a system can lose an electron. A state is shown to be bound only if it
 * lies below that.
 */
final class Threshold {
  private static final Logger LOG = LoggerFactory.getLogger(Threshold.class);

  /** The share of a time limit that is kept for solving the system with one electron fewer. */
  static final double TIME_SHARE = 0.15;

  /** However short the limit, each such solve may take this many seconds. */
  private static final double LEAST_SECONDS = 4;

  /** A distance in bohr at which any potential has taken its limiting form. */
  private static final double FAR = 1e9;

  /** The threshold may lie this many estimated errors under the energy that was found for it. */
  private static final double SAFETY = 3;

  /** The first solve aims at this share of the energy, which decides most cases. */
  private static final double FIRST_ACCURACY = 3e-4;

  /** The solves end at these ranks, with the network and with correlated Gaussians. */
  private static final int NETWORK_RANK = 16;

  private static final int CORRELATED_RANK = 100;

  /** The names of the diagnostics that hold a range's upper end and its width. */
  private static final String HIGHEST = "threshold";

  private static final String WIDTH = "threshold_error";

  /** The least that the threshold is thought to be, or minus infinity, and an upper bound on it. */
  record Range(double lowest, double highest) {
    Map<String, Double> diagnostics() {
      return Double.isFinite(lowest) ? Map.of(HIGHEST, highest, WIDTH, highest - lowest) : Map.of();
    }

    /** Returns the warning for an energy that is not shown to lie below this threshold. */
    Optional<String> warning(double energy, double integrationError) {
      if (energy + integrationError < lowest) {
        return Optional.empty();
      }
      if (Double.isInfinite(lowest)) {
        return Optional.of(
            "The state may be unbound: the system with one electron fewer could not be solved, to show that this one lies below it.");
      }
      String side = energy > highest ? "lies above" : "cannot be told from";
      return Optional.of(
          String.format(
              Locale.ROOT,
              "The state may be unbound: its energy %s %.6f, where one electron is free. Unless a higher rank takes it below that, the energy is no level.",
              side,
              highest));
    }
  }

  private final Job job;
  private final Problem problem;
  private final Runs runs;
  private final Budget budget;
  private @Nullable Range known;

  @Inject
  Threshold(Settings settings, Problem problem, Runs runs, Budget budget) {
    job = settings.job();
    this.problem = problem;
    this.runs = runs;
    this.budget = budget;
  }

  /**
   * Returns whether a state may be unbound. It is not in a trap, nor where the rest of the system
   * attracts a distant electron as 1/r, which binds a whole series of levels.
   */
  static boolean mayBeUnbound(QuantumSystem system, Potential potential) {
    boolean longRange = FAR * (potential.at(FAR) - potential.at(2 * FAR)) > 1e-3;
    return system.trap().isEmpty() && !(system.charge() >= 0 && longRange);
  }

  /**
   * Returns the threshold, closely enough to tell on which side of it an energy lies; nothing if
   * every state is bound. A run goes on only from an energy under it, so its later rounds need no
   * finer one.
   */
  Optional<Range> near(double energy) {
    if (known == null && mayBeUnbound(job.system(), problem.potential())) {
      known = find(energy);
    }
    return Optional.ofNullable(known);
  }

  private Range find(double energy) {
    QuantumSystem system = job.system();
    // A potential that does not fall to zero leaves the distant electron a constant energy.
    double atInfinity = problem.potential().at(FAR * FAR);
    double distant = Double.isFinite(atInfinity) ? -(system.charge() + 1) * atInfinity : 0;
    if (system.electrons() == 1) {
      return new Range(problem.nuclearRepulsion() + distant, problem.nuclearRepulsion() + distant);
    }
    LOG.info("Solving the system with one electron fewer, to see whether the state is bound");
    var threshold = new Range(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    for (int multiplicity : new int[] {system.multiplicity() - 1, system.multiplicity() + 1}) {
      if (multiplicity >= 1 && multiplicity <= system.electrons()) {
        var ion =
            new QuantumSystem(
                system.dimensions(),
                system.nuclei(),
                system.electrons() - 1,
                multiplicity,
                system.trap());
        Job ionJob = jobFor(ion);
        double level = energy - distant;
        Range found = solve(ionJob.accuracy(FIRST_ACCURACY * Math.max(Math.abs(level), 0.1)));
        if (level > found.lowest && level < found.highest) {
          found = solve(ionJob.accuracy((found.highest - level) / (2 * SAFETY)));
        }
        threshold =
            new Range(
                Math.min(threshold.lowest, found.lowest + distant),
                Math.min(threshold.highest, found.highest + distant));
      }
    }
    return threshold;
  }

  private Job jobFor(QuantumSystem ion) {
    Job bare = Job.of(ion).seed(job.seed().orElseThrow()).threads(job.threads().orElseThrow());
    // Every expansion of 1/r gives one energy, so the choice among them is left open.
    Job open =
        problem.potential().isCoulomb()
            ? bare
            : bare.interaction(job.plugin(Contract.INTERACTION).orElseThrow().toString());
    Choice ansatz =
        MethodChoice.completed(open.accuracy(1), runs.registry())
            .plugin(Contract.ANSATZ)
            .orElseThrow();
    Job limited = open.rank(ansatz.name().equals("correlated") ? CORRELATED_RANK : NETWORK_RANK);
    return job.timeLimit()
        .map(limit -> limited.timeLimit(Math.max(LEAST_SECONDS, TIME_SHARE * limit / 2)))
        .orElse(limited);
  }

  /** An ion that is itself unbound has its own threshold under its energy, and that one counts. */
  private Range solve(Job ionJob) {
    var unknown = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    if (budget.isCancelled()) {
      return unknown;
    }
    Result result;
    try {
      result =
          runs.prepare(ionJob)
              .solve(
                  new Monitor() {
                    @Override
                    public void progress(Progress progress) {}

                    @Override
                    public boolean cancelled() {
                      return budget.isCancelled();
                    }
                  });
    } catch (InputException e) {
      LOG.info("The system with one electron fewer cannot be solved: {}", e.getMessage());
      return unknown;
    }
    double highest = result.energy() + result.integrationError();
    double next = result.diagnostics().getOrDefault(HIGHEST, Double.POSITIVE_INFINITY);
    if (next < highest) {
      return new Range(next - result.diagnostics().getOrDefault(WIDTH, 0.0), next);
    }
    double error = result.estimatedError().hartree().orElse(Double.POSITIVE_INFINITY);
    return new Range(result.energy() - result.integrationError() - SAFETY * error, highest);
  }
}

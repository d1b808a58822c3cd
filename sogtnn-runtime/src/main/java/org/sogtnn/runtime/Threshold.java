package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Purpose;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.StopReason;
import org.sogtnn.core.system.Channels;
import org.sogtnn.core.system.EnergyRange;
import org.sogtnn.spi.Problem;

/**
 * Finds the energy at which a system can lose a particle, or break in two, by solving its
 * fragments. A state is shown to be bound only if it lies below that.
 */
final class Threshold {
  private static final Logger LOG = LoggerFactory.getLogger(Threshold.class);

  /** The share of a time limit that is kept for solving the fragments. */
  private static final double TIME_SHARE = 0.15;

  /** They get this many seconds more, so that a short run of a small system is checked too. */
  private static final double EXTRA_SECONDS = 1;

  /** One solve may take this share of the time that is left for all. */
  private static final double SOLVE_SHARE = 2.0 / 3;

  /** A fragment may lie this many estimated errors under the energy that was found for it. */
  private static final double SAFETY = 3;

  /** The first solve aims at this share of the energy, which decides most cases. */
  private static final double FIRST_ACCURACY = 3e-4;

  /**
   * The threshold of a system.
   *
   * @param unchecked how many of its channels have an unknown energy because time ran out
   */
  record Range(EnergyRange range, long unchecked, int channels) {
    double lowest() {
      return range.lowest();
    }

    Map<String, Double> diagnostics() {
      return range.isFinite()
          ? Map.of(
              "threshold", range.highest(), "threshold_error", range.highest() - range.lowest())
          : Map.of();
    }

    /** Returns the warning for an energy that is not shown to lie below this threshold. */
    Optional<String> warning(double energy, double integrationError, boolean ofElectrons) {
      if (energy + integrationError < range.lowest()) {
        return Optional.empty();
      }
      String late =
          unchecked == 0
              ? ""
              : " The time limit left %s of its %s way(s) to break in two unchecked. Allow more time."
                  .formatted(unchecked, channels);
      if (!range.isFinite() && energy <= range.highest()) {
        return Optional.of(
            "The state may be unbound: "
                + (ofElectrons ? "the system with one electron fewer" : "a fragment")
                + " could not be solved, to show that this one lies below it."
                + late);
      }
      return Optional.of(
          String.format(
              Locale.ROOT,
              "The state may be unbound: its energy %s %.6f, where %s. Unless a higher rank takes it below that, the energy is no level.%s",
              energy > range.highest() ? "lies above" : "cannot be told from",
              range.highest(),
              ofElectrons ? "one electron is free" : "the system breaks in two",
              late));
    }
  }

  private final Settings settings;
  private final Problem problem;
  private final Channels channels;
  private final Runs runs;
  private final Budget budget;
  private final Map<QuantumSystem, EnergyRange> solved = new HashMap<>();
  private @Nullable Range known;

  /** The accuracy of each fragment's first solve, in hartree. */
  private double firstAccuracy;

  /** The reading of the budget's clock at which solving must stop. */
  private double deadline;

  private boolean wasShortOfTime;

  @Inject
  Threshold(Settings settings, Problem problem, Channels channels, Runs runs, Budget budget) {
    this.settings = settings;
    this.problem = problem;
    this.channels = channels;
    this.runs = runs;
    this.budget = budget;
  }

  /** Returns the share of a run's time limit that must be kept for this check. */
  static double timeShare(Settings settings, Channels channels) {
    return settings.job().system().positions() > 1 && applies(settings, channels) ? TIME_SHARE : 0;
  }

  /**
   * A fragment's own threshold is found by the run that asked for it, which solves each part once.
   */
  private static boolean applies(Settings settings, Channels channels) {
    return settings.purpose() != Purpose.THRESHOLD && !channels.open().isEmpty();
  }

  /** Returns the warning for a system whose energy has no lower bound, if this is one. */
  Optional<String> ofResonance() {
    return Optional.of(
            "The state is unbound: the "
                + (settings.job().system().externals().isEmpty() ? "field's" : "external")
                + " potential has no lower bound, so there is no ground state, and this is at best a resonance. Its energy is that of a wavefunction kept inside the barrier. It is no upper bound on a level, and holds only while tunnelling is negligible.")
        .filter(warning -> channels.hasNoLowerBound());
  }

  /**
   * Returns the threshold, closely enough to tell on which side of it an energy lies; nothing if
   * every state is bound. It is found once, since further training only lowers the energy.
   */
  Optional<Range> near(double energy, double kinetic) {
    if (known == null && applies(settings, channels)) {
      firstAccuracy =
          FIRST_ACCURACY * Math.max(kinetic, Math.abs(energy - problem.nuclearRepulsion()));
      deadline =
          budget.seconds()
              + EXTRA_SECONDS
              + TIME_SHARE * settings.job().timeLimit().orElse(Double.POSITIVE_INFINITY);
      LOG.info("Solving the fragments of the system, to see whether the state is bound");
      List<EnergyRange> ranges = energies(channels, energy);
      long unknown = ranges.stream().filter(range -> !range.isFinite()).count();
      known =
          new Range(
              ranges.stream().reduce(EnergyRange::orLower).orElseThrow(),
              wasShortOfTime ? unknown : 0,
              ranges.size());
    }
    return Optional.ofNullable(known);
  }

  private List<EnergyRange> energies(Channels of, double level) {
    return of.open().stream().map(channel -> channel.energy(level, this::energy)).toList();
  }

  /** Solves a fragment, and again more closely if a level lies within its range. */
  private EnergyRange energy(QuantumSystem fragment, double level) {
    EnergyRange found = solved.get(fragment);
    if (found == null) {
      found = solve(fragment, firstAccuracy);
    }
    if (found.isFinite() && level > found.lowest() && level < found.highest()) {
      EnergyRange closer = solve(fragment, (found.highest() - level) / (2 * SAFETY));
      found = closer.isFinite() ? closer : found;
    }
    solved.put(fragment, found);
    return found;
  }

  /**
   * A fragment that is itself unbound has its own threshold under its energy, and that one counts.
   */
  private EnergyRange solve(QuantumSystem fragment, double accuracy) {
    if (mustStop()) {
      return EnergyRange.UNKNOWN;
    }
    try {
      Job job = jobFor(fragment).accuracy(accuracy);
      Channels own = new Channels(runs.wire(job, Purpose.THRESHOLD).problem());
      Optional<EnergyRange> apart = energies(own, Double.NaN).stream().reduce(EnergyRange::orLower);
      EnergyRange whole = mustStop() ? EnergyRange.UNKNOWN : train(job);
      return apart
          .map(
              parts ->
                  parts.highest() < whole.highest() && Double.isFinite(whole.highest())
                      ? parts
                      : parts.orLower(whole))
          .orElse(whole);
    } catch (InputException e) {
      LOG.info("A fragment cannot be solved: {}", e.getMessage());
      return EnergyRange.UNKNOWN;
    }
  }

  private EnergyRange train(Job job) {
    double seconds = SOLVE_SHARE * (deadline - budget.seconds());
    Job timed =
        Double.isFinite(seconds) ? job.timeLimit(Math.max(Double.MIN_NORMAL, seconds)) : job;
    Result result =
        runs.prepare(timed, Purpose.THRESHOLD)
            .solve(
                new Monitor() {
                  @Override
                  public void progress(Progress progress) {}

                  @Override
                  public boolean cancelled() {
                    return mustStop();
                  }
                });
    double error = result.estimatedError().hartree().orElse(Double.POSITIVE_INFINITY);
    wasShortOfTime |= result.training().stoppedBy() == StopReason.TIME_LIMIT;
    return new EnergyRange(
        result.energy() - result.integrationError() - SAFETY * error,
        result.energy() + result.integrationError());
  }

  private boolean mustStop() {
    boolean late = budget.seconds() >= deadline;
    wasShortOfTime |= late;
    return late || budget.isCancelled();
  }

  private Job jobFor(QuantumSystem fragment) {
    Job job = settings.job();
    Job bare = Job.of(fragment).seed(job.seed().orElseThrow()).threads(job.threads().orElseThrow());
    // Every expansion of 1/r gives one energy, so the choice among them is left open.
    Job open =
        problem.potential().isCoulomb()
            ? bare
            : bare.interaction(job.plugin(Contract.INTERACTION).orElseThrow().toString());
    return job.electronInteraction()
        .filter(choice -> fragment.electrons() > 1)
        .map(choice -> open.electronInteraction(choice.toString()))
        .orElse(open);
  }
}

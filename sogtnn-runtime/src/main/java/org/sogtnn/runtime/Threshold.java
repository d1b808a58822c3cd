package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.ArrayList;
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
import org.sogtnn.api.Point;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Purpose;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Species;
import org.sogtnn.core.system.Channels;
import org.sogtnn.spi.Problem;

/**
 * Finds the energy at which a system can lose a particle, or break in two. A state is shown to be
 * bound only if it lies below that.
 */
final class Threshold {
  private static final Logger LOG = LoggerFactory.getLogger(Threshold.class);

  /** The share of a time limit that is kept for solving the fragments. */
  static final double TIME_SHARE = 0.15;

  /** However short the limit, each such solve may take this many seconds. */
  private static final double LEAST_SECONDS = 4;

  /** The threshold may lie this many estimated errors under the energy that was found for it. */
  private static final double SAFETY = 3;

  /** The first solve aims at this share of the energy, which decides most cases. */
  private static final double FIRST_ACCURACY = 3e-4;

  /** The names of the diagnostics that hold a range's upper end and its width. */
  private static final String HIGHEST = "threshold";

  private static final String WIDTH = "threshold_error";

  /** The least that the threshold is thought to be, or minus infinity, and an upper bound on it. */
  record Range(double lowest, double highest) {
    Range plus(Range other) {
      return new Range(lowest + other.lowest, highest + other.highest);
    }

    Range orLower(Range other) {
      return new Range(Math.min(lowest, other.lowest), Math.min(highest, other.highest));
    }

    Map<String, Double> diagnostics() {
      return Double.isFinite(lowest) ? Map.of(HIGHEST, highest, WIDTH, highest - lowest) : Map.of();
    }

    /** Returns the warning for an energy that is not shown to lie below this threshold. */
    Optional<String> warning(double energy, double integrationError, boolean ofElectrons) {
      if (energy + integrationError < lowest) {
        return Optional.empty();
      }
      if (Double.isInfinite(lowest)) {
        return Optional.of(
            "The state may be unbound: "
                + (ofElectrons ? "the system with one electron fewer" : "a fragment")
                + " could not be solved, to show that this one lies below it.");
      }
      String side = energy > highest ? "lies above" : "cannot be told from";
      return Optional.of(
          String.format(
              Locale.ROOT,
              "The state may be unbound: its energy %s %.6f, where %s. Unless a higher rank takes it below that, the energy is no level.",
              side,
              highest,
              ofElectrons ? "one electron is free" : "the system breaks in two"));
    }
  }

  private final Job job;
  private final Problem problem;
  private final Channels channels;
  private final Runs runs;
  private final Map<QuantumSystem, Range> solved = new HashMap<>();
  private final Budget budget;
  private @Nullable Range known;

  /** The size of the system's energies, in which the first accuracy is measured. */
  private double size;

  @Inject
  Threshold(Settings settings, Problem problem, Channels channels, Runs runs, Budget budget) {
    this.channels = channels;
    job = settings.job();
    this.problem = problem;
    this.runs = runs;
    this.budget = budget;
  }

  /** Returns the share of a run's time limit that must be kept for this check. */
  static double timeShare(Settings settings, Channels channels) {
    return settings.job().system().positions() > 1
            && !channels.hasNoLowerBound()
            && !channels.open().isEmpty()
        ? TIME_SHARE
        : 0;
  }

  /** Returns the warning for a system whose energy has no lower bound, if this is one. */
  Optional<String> ofResonance() {
    return Optional.of(
            "The state is unbound: the "
                + (job.system().externals().isEmpty() ? "field's" : "external")
                + " potential has no lower bound, so there is no ground state, and this is at best a resonance. Its energy is that of a wavefunction kept inside the barrier. It is no upper bound on a level, and holds only while tunnelling is negligible.")
        .filter(warning -> channels.hasNoLowerBound());
  }

  /**
   * Returns the threshold, closely enough to tell on which side of it an energy lies; nothing if
   * every state is bound. A run goes on only from an energy under it, so its later rounds need no
   * finer one.
   */
  Optional<Range> near(double energy, double kinetic) {
    size = Math.max(kinetic, Math.abs(energy - problem.nuclearRepulsion()));
    if (known == null && !channels.hasNoLowerBound() && !channels.open().isEmpty()) {
      known =
          channels.open().stream()
              .map(channel -> of(channel, energy))
              .reduce(Range::orLower)
              .orElseThrow();
    }
    return Optional.ofNullable(known);
  }

  /** A fermion that leaves may take either spin, so what stays is solved in both of its own. */
  private Range of(Channels.Channel channel, double energy) {
    List<Integer> staying = channels.staying(channel.leaving());
    var limit = new Range(channel.limit(), channel.limit());
    Range gone = free(channel.leaving(), Double.NaN).plus(limit);
    if (problem.system().isFree()) {
      return gone.plus(free(staying, energy - gone.highest));
    }
    if (Channels.size(staying) == 0) {
      return gone.plus(new Range(problem.nuclearRepulsion(), problem.nuclearRepulsion()));
    }
    QuantumSystem system = job.system();
    List<Species> rest = part(staying);
    Range lowest = solved(system.withParticles(rest), energy - gone.highest);
    if (system.particles().isEmpty()
        && rest.get(0).multiplicity() + 2
            <= Math.min(rest.get(0).count(), system.multiplicity()) + 1) {
      lowest =
          lowest.orLower(
              solved(
                  system.withParticles(rest).withMultiplicity(rest.get(0).multiplicity() + 2),
                  energy - gone.highest));
    }
    return gone.plus(lowest);
  }

  /** Returns some of the particles, each species with the lowest spin that the whole's allows. */
  private List<Species> part(List<Integer> counts) {
    List<Species> part = new ArrayList<>();
    for (int s = 0; s < counts.size(); s++) {
      Species kind = problem.system().species().get(s);
      int count = counts.get(s);
      if (count > 0) {
        part.add(
            kind.with(
                count,
                kind.boson()
                    ? 1
                    : Math.max(
                        QuantumSystem.lowestMultiplicity(count),
                        kind.multiplicity() - kind.count() + count)));
      }
    }
    return part;
  }

  /** Returns the energy of particles that move freely. Those that cannot bind have none. */
  private Range free(List<Integer> counts, double level) {
    return channels.mayBind(counts)
        ? solved(
            QuantumSystem.of(
                job.system().dimensions(),
                List.of(),
                List.of(),
                part(counts),
                List.of(),
                Point.ORIGIN),
            level)
        : new Range(0, 0);
  }

  /** Solves a fragment, and again more closely if a level lies within its range. */
  private Range solved(QuantumSystem fragment, double level) {
    Job fragmentJob = jobFor(fragment);
    Range found =
        solved.computeIfAbsent(
            fragment,
            key -> {
              LOG.info("Solving a fragment of the system, to see whether the state is bound");
              return solve(fragmentJob.accuracy(FIRST_ACCURACY * size));
            });
    if (level > found.lowest && level < found.highest && Double.isFinite(found.highest)) {
      found = solve(fragmentJob.accuracy((found.highest - level) / (2 * SAFETY)));
      solved.put(fragment, found);
    }
    return found;
  }

  private Job jobFor(QuantumSystem ion) {
    Job bare = Job.of(ion).seed(job.seed().orElseThrow()).threads(job.threads().orElseThrow());
    // Every expansion of 1/r gives one energy, so the choice among them is left open.
    Job open =
        problem.potential().isCoulomb()
            ? bare
            : bare.interaction(job.plugin(Contract.INTERACTION).orElseThrow().toString());
    if (ion.electrons() > 1 && job.electronInteraction().isPresent()) {
      open = open.electronInteraction(job.electronInteraction().get().toString());
    }
    Job limited = open;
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
          runs.prepare(new MethodChoice(runs.registry()).withMethod(ionJob, Purpose.THRESHOLD))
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
      LOG.info("A fragment cannot be solved: {}", e.getMessage());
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

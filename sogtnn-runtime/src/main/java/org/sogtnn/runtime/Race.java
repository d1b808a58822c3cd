package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Trial;

/**
 * Finds the symmetry sector and the arrangement of the charges that give the lowest energy. All
 * starts are trained briefly at doubling ranks; one drops out when its lag exceeds what it might
 * still gain.
 */
record Race(Model model, Settings settings, ExcitedStarts excited, Trainer trainer, Budget budget) {
  private static final Logger LOG = LoggerFactory.getLogger(Race.class);

  /** The share of a time limit that the race may plan to use. */
  private static final double TIME_SHARE = 0.2;

  /** A start that is never tried may be the right one, so each gets its first steps until then. */
  private static final double LAST_START = 0.5;

  /** A candidate may still gain this share of what its last round gained. */
  private static final double STILL_TO_GAIN = 0.5;

  /** A round at twice the rank takes about this many times as long. */
  private static final double ROUND_COST = 3;

  /** The trial function that won, and what the race left open. */
  record Winner(Trial trial, Ambiguity ambiguity) {}

  /** A start, and the sector and the arrangement of the charges that it stands for. */
  private record Entry(int sector, int arrangement, Supplier<Optional<Trial>> start) {
    boolean differsFrom(Entry other) {
      return sector != other.sector || arrangement != other.arrangement;
    }
  }

  /** A start in training, with the loss from which its latest gain is counted. */
  private record Candidate(
      Entry entry, Trial trial, double earlierLoss, double loss, boolean cutShort) {
    /** Returns the lowest loss that it may yet reach. */
    double lowestReachable() {
      return loss - (cutShort ? 1 : STILL_TO_GAIN) * Math.max(0, earlierLoss - loss);
    }
  }

  @Inject
  Race {}

  /** Returns the winner, at no more than the given rank. */
  Winner run(int mostRank) {
    return run(mostRank, false);
  }

  /**
   * Begins again with whole sectors, if a state that the faster ones leave out proves the lowest.
   */
  private Winner run(int mostRank, boolean whole) {
    Model.Plan plan = model.plan();
    int state = settings.goal().state();
    int levels = state == 0 ? 0 : state + 1 + ExcitedStarts.SPARE_LEVELS;
    int rank = Math.min(Math.max(plan.firstRank(), levels * plan.block()), mostRank);
    List<Entry> entries = entries(rank, whole);
    if (entries.size() == 1) {
      return new Winner(entries.get(0).start.get().orElseThrow(Race::empty), Ambiguity.NONE);
    }
    LOG.info("Comparing {} starts, to find the right state", entries.size());
    List<Candidate> candidates = new ArrayList<>();
    int tried = 0;
    while (tried < entries.size() && (candidates.isEmpty() || fits(0, LAST_START))) {
      Entry entry = entries.get(tried++);
      double deadline = budget.timeAt(TIME_SHARE * tried / entries.size());
      entry
          .start
          .get()
          .ifPresent(
              trial ->
                  candidates.add(
                      relaxed(entry, trial, trial.rank(), OptionalDouble.empty(), deadline)));
    }
    double roundCost = budget.seconds() / candidates.size();
    dropThoseOutOfReach(candidates);
    finishThoseCutShort(candidates);
    int lastRank = Math.min(plan.raceRank(), mostRank);
    while (candidates.size() > 1
        && rank < lastRank
        && fits(ROUND_COST * roundCost * candidates.size(), TIME_SHARE)) {
      rank = Math.min(2 * rank, lastRank);
      double start = budget.seconds();
      for (int k = 0; k < candidates.size(); k++) {
        Candidate candidate = candidates.get(k);
        double deadline = start + (budget.timeAt(TIME_SHARE) - start) * (k + 1) / candidates.size();
        candidates.set(
            k,
            relaxed(
                candidate.entry,
                candidate.trial,
                rank,
                OptionalDouble.of(candidate.loss),
                deadline));
      }
      roundCost = (budget.seconds() - start) / candidates.size();
      dropThoseOutOfReach(candidates);
    }
    if (isOmitted(leader(candidates).entry.sector)) {
      LOG.info("A lower state has another symmetry, so slower terms that reach it are needed");
      return run(mostRank, true);
    }
    return new Winner(
        leader(candidates).trial, ambiguity(candidates, entries.subList(tried, entries.size())));
  }

  /** Returns whether more work would end within a share of the time for training. */
  private boolean fits(double seconds, double share) {
    return !budget.isCancelled() && budget.seconds() + seconds < budget.timeAt(share);
  }

  /** Lists the starts, with each sector's likeliest arrangement before any second choice. */
  private List<Entry> entries(int rank, boolean whole) {
    int state = settings.goal().state();
    List<Entry> first = new ArrayList<>();
    List<Entry> others = new ArrayList<>();
    for (int index = 0; index < model.sectors(); index++) {
      Optional<Model.Omission> omission = model.omission(index);
      int sector = whole && omission.isPresent() ? omission.get().whole() : index;
      int arrangements = isInReserve(index) ? 0 : model.arrangements(sector);
      for (int k = 0; k < arrangements && !whole && omission.isPresent(); k++) {
        var start = new Model.Start(omission.get().lowest(), k, 0, false);
        others.add(
            new Entry(start.sector(), k, () -> model.start(start, rank, settings.random(0))));
      }
      if (state > 0 && arrangements > 0) {
        others.add(new Entry(sector, 0, () -> excited.averaged(sector, rank)));
        if (arrangements > 1) {
          first.add(
              new Entry(sector, arrangements, () -> excited.acrossArrangements(sector, rank)));
        }
      }
      for (int arrangement = 0;
          arrangement < (state > 0 ? Math.min(arrangements, 1) : arrangements);
          arrangement++) {
        var start = new Model.Start(sector, arrangement, state, false);
        (arrangement == 0 ? first : others)
            .add(
                new Entry(sector, arrangement, () -> model.start(start, rank, settings.random(0))));
      }
    }
    return Stream.concat(first.stream(), others.stream()).toList();
  }

  private Stream<Model.Omission> omissions() {
    return IntStream.range(0, model.sectors()).mapToObj(model::omission).flatMap(Optional::stream);
  }

  /** Returns whether a sector is raced only for the lowest state that another leaves out. */
  private boolean isOmitted(int sector) {
    return omissions().anyMatch(omission -> omission.lowest() == sector);
  }

  private boolean isInReserve(int sector) {
    return isOmitted(sector) || omissions().anyMatch(omission -> omission.whole() == sector);
  }

  /**
   * Trains a candidate, at most until a reading of the clock. Kernels are released between rounds,
   * so that only one sector's are in memory.
   */
  private Candidate relaxed(
      Entry entry, Trial trial, int rank, OptionalDouble earlierLoss, double deadline) {
    try (trial) {
      Stop timeIsUp = Stop.atTime(deadline).and(Trainer.FIRST_STEPS).or(trainer.timeIsUp());
      int steps = model.plan().raceSteps();
      Loop round =
          rank > trial.rank()
              ? trainer.advance(trial, rank, false, steps, timeIsUp)
              : trainer.relax(trial, steps, timeIsUp);
      LOG.debug("Sector {} at rank {}: {}", model.sectorName(entry.sector), rank, round.loss());
      return new Candidate(
          entry, trial, earlierLoss.orElse(round.firstLoss()), round.loss(), round.wasCutShort());
    }
  }

  /**
   * Spends what is left of the race's time on the starts whose first round was cut short. The very
   * first often is, since it also pays for Java's warm-up.
   */
  private void finishThoseCutShort(List<Candidate> candidates) {
    for (int k = 0; k < candidates.size() && candidates.size() > 1; k++) {
      Candidate early = candidates.get(k);
      if (early.cutShort && fits(0, TIME_SHARE)) {
        // The gain of both rounds counts, as it does for a start that had all its steps at once.
        candidates.set(
            k,
            relaxed(
                early.entry,
                early.trial,
                early.trial.rank(),
                OptionalDouble.of(early.earlierLoss),
                budget.timeAt(TIME_SHARE)));
      }
    }
    dropThoseOutOfReach(candidates);
  }

  private static void dropThoseOutOfReach(List<Candidate> candidates) {
    double lead = leader(candidates).loss;
    candidates.removeIf(candidate -> candidate.lowestReachable() > lead);
  }

  private Ambiguity ambiguity(List<Candidate> candidates, List<Entry> untried) {
    Candidate leader = leader(candidates);
    // Two ways to start the same state leave nothing undecided.
    boolean cutShort =
        untried.stream().anyMatch(leader.entry::differsFrom)
            || candidates.stream()
                .anyMatch(
                    other ->
                        other.entry.differsFrom(leader.entry)
                            && (other.cutShort || leader.cutShort));
    // Starts of one symmetry that run level have mostly found the same state.
    String name = model.sectorName(leader.entry.sector);
    return candidates.stream()
        .filter(
            candidate ->
                isOmitted(candidate.entry.sector)
                    || !(name.startsWith(model.sectorName(candidate.entry.sector))
                        || model.sectorName(candidate.entry.sector).startsWith(name)))
        .min(Comparator.comparingDouble(Candidate::lowestReachable))
        .map(
            rival ->
                new Ambiguity(cutShort, rival.entry.sector, leader.loss - rival.lowestReachable()))
        .orElse(new Ambiguity(cutShort, 0, 0));
  }

  private static Candidate leader(List<Candidate> candidates) {
    return candidates.stream()
        .min(Comparator.comparingDouble(Candidate::loss))
        .orElseThrow(Race::empty);
  }

  private static InputException empty() {
    return new InputException(
        "The ansatz found no state of this spin and symmetry. Choose another symmetry, or a finer basis.");
  }
}

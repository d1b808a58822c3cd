package org.sogtnn.runtime;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Trial;

/**
 * Starts an excited state of fragments that lie far apart.
 *
 * <p>The K-th root bounds the K-th level only among the states that the terms can reach, and the
 * levels below it may each have another arrangement of the charges. So each arrangement climbs its
 * own levels, the lowest one next, until K + 1 are found. Their terms are then joined.
 */
record LevelLadder(Model model, Settings settings, Budget budget) {
  /** The terms that span an arrangement's levels up to {@code start.state()}. */
  private record Level(Model.Start start, Trial trial, double loss) {}

  /** Returns the joined terms, no more than the given rank; nothing if too few levels are found. */
  Optional<Trial> start(int sector, int rank) {
    int state = settings.goal().state();
    int termsPerLevel = rank / (state + 1);
    var waiting = new PriorityQueue<>(Comparator.comparingDouble(Level::loss));
    for (int arrangement = 0; arrangement < model.arrangements(sector); arrangement++) {
      level(new Model.Start(sector, arrangement, 0), termsPerLevel).ifPresent(waiting::add);
    }
    Map<Integer, Trial> highestOfArrangement = new LinkedHashMap<>();
    for (int found = 0; found <= state; found++) {
      Level lowest = waiting.poll();
      if (lowest == null) {
        return Optional.empty();
      }
      highestOfArrangement.put(lowest.start.arrangement(), lowest.trial);
      if (found < state) {
        level(
                new Model.Start(sector, lowest.start.arrangement(), lowest.start.state() + 1),
                termsPerLevel)
            .ifPresent(waiting::add);
      }
    }
    return model.join(List.copyOf(highestOfArrangement.values()));
  }

  private Optional<Level> level(Model.Start start, int termsPerLevel) {
    if (budget.interruption().isPresent()) {
      return Optional.empty();
    }
    return model
        .start(start, termsPerLevel * (start.state() + 1), Training.random(settings, 0))
        .map(
            trial -> {
              try (trial) {
                Relaxation relaxation =
                    Relaxation.of(
                        trial,
                        settings,
                        model.plan().raceSteps(),
                        step -> budget.interruption().isEmpty());
                return new Level(start, trial, relaxation.after());
              }
            });
  }
}

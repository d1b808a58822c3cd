package org.sogtnn.runtime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Trial;

/**
 * Finds the sector of lowest energy. All are trained briefly at doubling ranks; one drops out when
 * its lag exceeds what it might still gain.
 */
final class Race {
  private static final Logger LOG = LoggerFactory.getLogger(Race.class);

  /** The share of a time limit after which the leader is taken. */
  private static final double TIME_SHARE = 0.25;

  /** The share of a time limit that the sectors divide among them in the first round. */
  private static final double FIRST_ROUND_SHARE = 0.5;

  /** Fewer steps than this say nothing about a sector. */
  private static final int LEAST_STEPS = 4;

  private record Runner(int sector, Trial trial, double loss, double gain) {}

  private final Model model;
  private final Settings settings;
  private final Budget budget;
  private final List<String> warnings;
  private boolean hurried;

  Race(Model model, Settings settings, Budget budget, List<String> warnings) {
    this.model = model;
    this.settings = settings;
    this.budget = budget;
    this.warnings = warnings;
  }

  /** Returns the winner, at no more than the given rank. */
  Trial run(int mostRank) {
    Model.Plan plan = model.plan();
    int rank = Math.min(plan.firstRank(), mostRank);
    int lastRank = Math.max(rank, Math.min(plan.raceRank(), mostRank));
    if (model.sectors() == 1) {
      return start(0, rank).orElseThrow(Race::empty);
    }
    LOG.info("Comparing {} symmetry sectors", model.sectors());
    List<Runner> field = new ArrayList<>();
    for (int sector = 0;
        sector < model.sectors() && (field.isEmpty() || budget.interruption().isEmpty());
        sector++) {
      int index = sector;
      double deadline = FIRST_ROUND_SHARE * (sector + 1) / model.sectors();
      start(sector, rank)
          .ifPresent(
              trial -> field.add(relaxed(new Runner(index, trial, Double.NaN, 0), deadline)));
    }
    dropLaggards(field);
    while (field.size() > 1
        && rank < lastRank
        && budget.timeSpent() < TIME_SHARE
        && budget.interruption().isEmpty()) {
      rank = Math.min(2 * rank, lastRank);
      for (int k = 0; k < field.size() && budget.interruption().isEmpty(); k++) {
        field.get(k).trial.grow(rank, Training.random(settings, rank));
        field.set(k, relaxed(field.get(k), 1));
      }
      dropLaggards(field);
    }
    if (hurried || budget.interruption().isPresent() || (field.size() > 1 && rank < lastRank)) {
      warnings.add(
          "The search for the lowest symmetry sector was cut short. Allow more time"
              + (settings.goal().symmetry().equals("auto") ? ", or name the symmetry." : "."));
    }
    return leader(field).trial;
  }

  private static void dropLaggards(List<Runner> field) {
    double lead = leader(field).loss;
    field.removeIf(runner -> runner.loss - 0.5 * runner.gain > lead);
  }

  private Optional<Trial> start(int sector, int rank) {
    return model.start(sector, rank, Training.random(settings, 0));
  }

  /**
   * Trains a runner, at most until a share of the time limit. Kernels are released between rounds,
   * so that only one sector's are in memory.
   */
  private Runner relaxed(Runner runner, double deadline) {
    Settings.Chosen<Optimizer> optimizer = settings.get(Contract.OPTIMIZER, Optimizer.class);
    Trial trial = runner.trial;
    Descent descent = optimizer.plugin().start(optimizer.options(), trial, trial.position());
    double before = Double.isNaN(runner.loss) ? descent.loss() : runner.loss;
    int steps = 0;
    while (steps < model.plan().raceSteps() && budget.interruption().isEmpty() && descent.step()) {
      if (++steps >= LEAST_STEPS
          && steps < model.plan().raceSteps()
          && budget.timeSpent() > deadline) {
        hurried = true;
        break;
      }
    }
    trial.moveTo(descent.position());
    trial.close();

    LOG.debug("Sector {} at rank {}: {}", runner.sector, trial.rank(), descent.loss());
    return new Runner(runner.sector, trial, descent.loss(), Math.max(0, before - descent.loss()));
  }

  private static Runner leader(List<Runner> field) {
    return field.stream().min(Comparator.comparingDouble(Runner::loss)).orElseThrow(Race::empty);
  }

  private static InputException empty() {
    return new InputException(
        "The ansatz found no state of this spin and symmetry. Choose another symmetry, or a finer basis.");
  }
}

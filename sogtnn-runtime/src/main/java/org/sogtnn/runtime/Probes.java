package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.api.JobText;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Trial;

/**
 * Short trainings of copies of the final wavefunction, which show what it still lacks. The result
 * itself never changes.
 */
record Probes(
    Settings settings, Model model, Memory memory, Trainer trainer, Runs runs, Budget budget) {
  private static final Logger LOG = LoggerFactory.getLogger(Probes.class);

  /** The share of a time limit that a probe may take, beyond its first steps. */
  private static final double TIME_SHARE = 0.05;

  /** New terms have most of their stage's gain after this many steps. */
  private static final int GROWTH_STEPS = 60;

  /** The few functions that a finer basis adds are nearly independent, and settle in this many. */
  private static final int BASIS_STEPS = 50;

  @Inject
  Probes {}

  /**
   * Returns the stage after the trial's, for a run that has too few stages to show a trend; nothing
   * if the heap cannot hold it.
   */
  Optional<RankTrend.Stage> nextStage(Trial trial) {
    int rank = Schedule.grown(model.plan(), trial.rank());
    if (!memory.fits(rank)) {
      return Optional.empty();
    }
    LOG.info("Trying rank {} briefly, to estimate the error", rank);
    try (Trial copy = model.restore(trial.save())) {
      double loss = trainer.advance(copy, rank, false, GROWTH_STEPS, timeIsUp()).loss();
      return Optional.of(new RankTrend.Stage(rank, loss));
    }
  }

  /**
   * Returns the energy that the trial's terms reach with the default box, grid and options at the
   * given tolerance; nothing if the ansatz cannot carry them there.
   */
  OptionalDouble energyWithDefaultBasis(Trial trial, double tolerance) {
    Map<String, String> text = JobText.write(settings.job());
    text.keySet().removeAll(Set.of("preset", "quadrature", "optimizer", "accuracy"));
    text.keySet().removeAll(Resumption.PER_CALL);
    String ansatz = settings.ansatzWithDefaultBasis().toString();
    LOG.info("Trying a finer basis briefly, to estimate the error");
    try {
      WiredRun finer = runs.wire(JobText.read(text).ansatz(ansatz).tolerance(tolerance));
      Optional<Trial> carried =
          finer.memory().fits(trial.rank()) ? finer.model().adopt(trial) : Optional.empty();
      if (carried.isEmpty()) {
        return OptionalDouble.empty();
      }
      try (Trial copy = carried.get()) {
        double loss =
            new Trainer(settings, finer.memory(), budget)
                .advance(copy, copy.rank(), true, BASIS_STEPS, timeIsUp())
                .loss();
        // An excited state's loss also feels the levels just below it.
        return OptionalDouble.of(
            settings.goal().state() == 0 ? loss : copy.finish().components().total());
      }
    } catch (InputException e) {
      LOG.info("No finer basis can be tried: {}", e.getMessage());
      return OptionalDouble.empty();
    }
  }

  private Stop timeIsUp() {
    return budget.forCheck(TIME_SHARE).and(Trainer.FIRST_STEPS);
  }
}

package org.sogtnn.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Progress;
import org.sogtnn.api.StopReason;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.SavedState;
import org.sogtnn.spi.Trial;

/** Takes a trial function through its stages of growth and its final relaxation. */
final class Training implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Training.class);

  /** The loss has converged when this many steps lower it by a small share of the tolerance. */
  private static final int WINDOW = 100;

  private static final double CONVERGED_SHARE = 1e-3;
  private static final int WATCH_PERIOD = 20;

  /** With its line search, its metric and its share of growth, a step takes this many gradients. */
  private static final double STEP_OVERHEAD = 1.4;

  /** The first audit, which mostly checks the box, waits for a few terms to shape the tail. */
  private static final int FIRST_AUDIT_RANK = 4;

  /** Another thread count or back end changes a loss by less than this, relatively. */
  private static final double SAME_LOSS = 1e-11;

  /** At a minimum, a preconditioned step promises to gain less than this share of the loss. */
  private static final double STUCK = 1e-3;

  /** More terms alone gain less than this many times the last stage's gain; a missed level more. */
  private static final double MISSED_LEVEL_GAINS = 3;

  private final Settings settings;
  private final Minimiser optimizer;
  private final LevelSearch levelSearch;
  private final Ambiguity ambiguity;

  private final Schedule schedule;
  private final Budget budget;
  private final History history;
  private final Stages stages;
  private final double earlierSeconds;
  private Trial trial;
  private TimedObjective objective;
  private Descent descent;
  private int stageSteps;
  private int lastStageSteps;
  private boolean audited;
  private Phase phase = Phase.GROWING;
  private int descentSteps;
  private boolean stalled;
  private boolean stuck;
  private int searchedRank;
  private StopReason stoppedBy;
  private double knownBound = Double.POSITIVE_INFINITY;

  /** Begins training, or continues it exactly if the saved state holds a descent. */
  Training(
      Settings settings,
      Minimiser optimizer,
      Schedule schedule,
      LevelSearch levelSearch,
      Budget budget,
      TrialSource.Beginning beginning) {
    SavedState saved = beginning.carried();
    this.settings = settings;
    trial = beginning.trial();
    ambiguity = beginning.ambiguity();
    this.schedule = schedule;
    this.levelSearch = levelSearch;
    this.budget = budget;
    this.optimizer = optimizer;
    objective = new TimedObjective(trial);
    history = new History(saved.arrays().getOrDefault("history", new double[0]));
    stages = new Stages(saved, history, schedule.stageSteps());
    earlierSeconds = history.last().map(Progress::seconds).orElse(0.0);
    stoppedBy = Checkpoint.stopReason(saved);
    schedule.begin(trial.rank());
    if (saved.arrays().containsKey("stage")) {
      double[] stage = saved.get("stage");
      stageSteps = (int) stage[0];
      audited = stage[1] != 0;
      phase = trial.rank() == schedule.target() ? Phase.of((int) stage[2]) : Phase.GROWING;
      descentSteps = (int) stage[4];
      stalled = stage[3] != 0;
      descent =
          optimizer
              .plugin()
              .resume(optimizer.options(), objective, Checkpoint.part(saved, "descent"));
      if (!descentMatchesObjective()) {
        restart();
      }
      stuck = stalled && hasSteepGradient();
    } else {
      descent = optimizer.plugin().start(optimizer.options(), objective, trial.position());
    }
  }

  /**
   * Returns whether a resumed descent still has the loss that it saved. It does not if a later
   * release has mended the objective, and it would then compare its steps with a loss that they
   * cannot reach.
   */
  private boolean descentMatchesObjective() {
    double[] position = descent.position();
    double loss = trial.evaluate(position, new double[position.length]);
    return Math.abs(loss - descent.loss()) <= SAME_LOSS * Math.max(1, Math.abs(loss));
  }

  /** Trains until there is a reason to stop, and leaves the trial at its best point. */
  StopReason run(Runnable afterEachStep) {
    // A checkpoint that is written on the way is all that is left of a run that is killed.
    stoppedBy = StopReason.CANCELLED;
    stoppedBy = train(afterEachStep);
    return stoppedBy;
  }

  /** Returns why training last ended, in this call or in the one that saved it. */
  StopReason stoppedBy() {
    return stoppedBy;
  }

  private StopReason train(Runnable afterEachStep) {
    // A run resumed after its default steps gets a whole relaxation's worth more.
    boolean again = phase == Phase.POLISHING && schedule.polishIsOver(stageSteps);
    int extended = stageSteps + schedule.finalSteps();
    while (true) {
      Optional<StopReason> reason = budget.exhaustion();
      if (reason.isPresent()) {
        return reason.get();
      }
      boolean over =
          switch (phase) {
            case GROWING -> schedule.stageIsOver(trial.rank(), stageSteps, lateShare());
            case RELAXING -> isLevel() || schedule.relaxationIsOver(stageSteps);
            case SHARPENING -> schedule.sharpeningIsOver(stageSteps);
            case POLISHING ->
                isLevel() || (again ? stageSteps >= extended : schedule.polishIsOver(stageSteps));
          };
      if (phase == Phase.RELAXING && hasTimeToGrow(over || stalled)) {
        growAgain();
      } else if (!over && !stalled) {
        step(afterEachStep);
      } else if (phase == Phase.POLISHING) {
        return isLevel() ? StopReason.CONVERGED : stalled ? StopReason.STALLED : StopReason.STEPS;
      } else {
        nextStage();
      }
    }
  }

  /**
   * Looks again, once in each stage's worth of steps, whether time allows a higher rank. Growth may
   * have ended on steps that were timed while the machine was busy, or the code not yet compiled.
   */
  private boolean hasTimeToGrow(boolean relaxationEnds) {
    if (!schedule.mayGrowAgain()
        || !(relaxationEnds || (stageSteps > 0 && stageSteps % schedule.stageSteps() == 0))) {
      return false;
    }
    reconsider();
    return schedule.target() > trial.rank();
  }

  /** Returns the share of this stage's gain that the later half of its steps made. */
  private double lateShare() {
    double gain = stages.lastLoss() - descent.loss();
    return gain > negligible() ? history.fall(Math.min(stageSteps, descentSteps) / 2) / gain : 0;
  }

  /** Returns to growing, and decides again how far. */
  void growAgain() {
    phase = Phase.GROWING;
    nextStage();
  }

  private void reconsider() {
    // One gain alone may be a fluke, on which no accuracy should be declared.
    Optional<RankTrend> trend =
        stages.all().size() > 2 || stages.lastGain() <= negligible()
            ? RankTrend.of(stages.all(), settings.job().system(), negligible())
            : Optional.empty();
    budget.reserve(schedule.evaluationSteps() * secondsPerStep());
    schedule.reconsider(
        trial.rank(),
        Math.max(schedule.stageSteps(), lastStageSteps) * STEP_OVERHEAD * secondsPerStep(),
        stages.lastGain() > negligible(),
        trend);
  }

  private void step(Runnable afterEachStep) {
    stalled = !descent.step();
    stuck = stalled && hasSteepGradient();
    if (!stalled) {
      trial.moveTo(descent.position());
      stageSteps++;
      descentSteps++;
      Progress progress = record();
      afterEachStep.run();
      budget.countStep(progress);
    }
  }

  /** Standing still is no sign of convergence: an optimiser without a line search may go on. */
  private boolean isLevel() {
    if (stalled) {
      return history.fall(Math.min(descentSteps, WINDOW / 4)) < negligible() && !stuck;
    }
    return descentSteps > WINDOW && history.fall(WINDOW) > 0 && history.fall(WINDOW) < negligible();
  }

  /** Returns whether the optimiser has stalled at a point where the gradient is far from zero. */
  boolean isStuck() {
    return stuck;
  }

  private boolean hasSteepGradient() {
    double[] gradient = new double[trial.position().length];
    double loss = trial.evaluate(trial.position(), gradient);
    double[] step = trial.metric(trial.position()).precondition(gradient);
    double promised = MathArrays.linearCombination(gradient, step) / 2;
    LOG.debug("Stalled at {}, where the gradient promises {} more", loss, promised);
    return !(promised <= STUCK * Math.max(Math.abs(loss), 1e-3));
  }

  /** Returns the gain that is too small to go on for. */
  double negligible() {
    return CONVERGED_SHARE * settings.goal().tolerance() * Math.abs(descent.loss());
  }

  private void nextStage() {
    int rank = trial.rank();
    double loss = descent.loss();
    boolean whole = stageSteps >= schedule.stageSteps() || stalled;
    lastStageSteps =
        phase == Phase.GROWING && stageSteps <= schedule.longestStage()
            ? stageSteps
            : lastStageSteps;
    stageSteps = 0;
    if (phase != Phase.GROWING) {
      boolean changed = trial.sharpen();
      phase = changed && phase == Phase.RELAXING ? Phase.SHARPENING : Phase.POLISHING;
      if (changed) {
        restart();
        stages.shift(descent.loss() - loss);
      }
      return;
    }
    // A stage that the clock cut short would pass for a sign of convergence.
    if (whole || stages.all().size() < 2) {
      stages.add(rank, loss);
    }
    reconsider();
    phase = rank == schedule.target() ? Phase.RELAXING : Phase.GROWING;
    boolean audits = phase == Phase.RELAXING || (!audited && rank >= FIRST_AUDIT_RANK);
    if (audits) {
      trial.audit();
      audited = true;
    }
    if (trial.retune() || audits) {
      stages.shift(trial.evaluate(trial.position(), new double[trial.position().length]) - loss);
    }
    if (phase == Phase.GROWING) {
      int next = schedule.nextRank(rank);
      trial.grow(next, settings.random(next));
    } else if (rank >= 2 * searchedRank) {
      searchedRank = rank;
      searchForMissedLevel();
    }
    restart();
  }

  /** The stages so far describe another level than the one that is found, so they are dropped. */
  private void searchForMissedLevel() {
    double ordinaryGain = stages.all().size() < 2 ? 0 : MISSED_LEVEL_GAINS * stages.lastGain();
    double least = Math.max(ordinaryGain, settings.goal().tolerance() * Math.abs(descent.loss()));
    levelSearch
        .under(descent.loss() - least, trial)
        .ifPresent(
            find -> {
              LOG.info("Found one; training goes on with it");
              trial.close();
              trial = find.trial();
              objective = new TimedObjective(trial);
              knownBound = find.bound();
              stages.clear();
              phase = Phase.GROWING;
            });
  }

  private void restart() {
    objective.reset();
    descent = optimizer.plugin().start(optimizer.options(), objective, trial.position());
    descentSteps = 0;
    stalled = false;
    stuck = false;
  }

  private Progress record() {
    double antisymmetry =
        history.steps().size() % WATCH_PERIOD == 0
            ? trial.antisymmetryError()
            : history.last().orElseThrow().antisymmetryError();
    return history.add(
        trial.rank(),
        descent.loss(),
        antisymmetry,
        earlierSeconds + budget.seconds(),
        schedule.fraction(trial.rank(), stageSteps, phase));
  }

  Trial trial() {
    return trial;
  }

  /** Returns how far the loss lies above a bound on the level that a larger function has given. */
  double knownExcess() {
    return Math.max(0, descent.loss() - knownBound);
  }

  List<Progress> history() {
    return history.steps();
  }

  double loss() {
    return descent.loss();
  }

  List<RankTrend.Stage> stages() {
    return stages.all();
  }

  /** Returns what the later half of the steps at the present rank gained. */
  double lateGain() {
    return Math.max(0, history.fall(history.stepsAt(trial.rank()) / 2));
  }

  double secondsPerStep() {
    return objective.median(trial.position());
  }

  SavedState save() {
    Map<String, double[]> arrays = new HashMap<>();
    trial.save().arrays().forEach((name, array) -> arrays.put("trial." + name, array));
    descent.save().arrays().forEach((name, array) -> arrays.put("descent." + name, array));
    arrays.put(
        "stage",
        new double[] {stageSteps, audited ? 1 : 0, phase.code(), stalled ? 1 : 0, descentSteps});
    arrays.put("rank", new double[] {trial.rank()});
    arrays.put(Ambiguity.KEY, ambiguity.save());
    arrays.put("history", history.save());
    arrays.put(Checkpoint.STOPPED, new double[] {Checkpoint.STOP_REASONS.indexOf(stoppedBy)});
    arrays.put(Stages.KEY, stages.save());
    return new SavedState(arrays);
  }

  @Override
  public void close() {
    trial.close();
  }
}

package org.sogtnn.runtime;

import jakarta.inject.Inject;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Trial;

/**
 * What training takes from its run. It also gives starts, copies and response functions their brief
 * trainings, which are not recorded.
 */
record Trainer(Settings settings, Memory memory, Budget budget) {
  /** However little time is left, new terms get these steps, without which a loss says nothing. */
  static final Stop FIRST_STEPS = Stop.afterSteps(4);

  @Inject
  Trainer {}

  Model model() {
    return memory.model();
  }

  Model.Plan plan() {
    return model().plan();
  }

  /** Lets the budget judge, from the time of one evaluation, whether the job can fit its limit. */
  void noteFirstStep(double seconds) {
    budget.noteFirstStep(model().evaluationSteps() * seconds, plan().stageSteps() * seconds);
  }

  /** Returns the end of set-up work, such as comparing starts. */
  Stop timeIsUp() {
    return Stop.when(budget::isOutOfTime);
  }

  /** Relaxes a trial function for some steps, unless its time is up first. */
  Loop relax(Trial trial, int steps, Stop timeIsUp) {
    Loop loop = new Loop(this, trial, () -> {}, change -> {});
    loop.relax(request(trial.rank(), false, steps, timeIsUp), steps);
    return loop;
  }

  /** Takes a trial function through one stage of some steps, unless its time is up first. */
  Loop advance(Trial trial, int rank, boolean mayRetune, int steps, Stop timeIsUp) {
    Loop loop = new Loop(this, trial, () -> {}, change -> {});
    loop.advance(request(rank, mayRetune, steps, timeIsUp));
    return loop;
  }

  private Loop.Request request(int rank, boolean mayRetune, int steps, Stop timeIsUp) {
    Stop limit = timeIsUp.or(Stop.when(budget::isCancelled));
    return new Loop.Request(rank, rank, mayRetune, false, Stop.afterSteps(steps), limit);
  }
}

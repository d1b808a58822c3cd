package org.sogtnn.runtime;

import org.sogtnn.api.Job;
import org.sogtnn.spi.Model;

/**
 * When to grow, and to what rank. Without a time limit this depends on step counts alone. With one,
 * stages are paced to reach the rank in time or, if none is given, go on while time remains.
 */
final class Schedule {
  /** The share of a time limit by which growth should end. */
  private static final double GROWTH_SHARE = 0.75;

  /** With time to spare, a stage may take this many times its usual steps. */
  private static final int LEISURE = 4;

  /** The share of a time limit after which the operator must meet the tolerance. */
  private static final double POLISH_START = 0.88;

  /** The share of the time left that open-ended growth may give to its next stage. */
  private static final double LAST_STAGE_SHARE = 0.55;

  /** A step costs about the square of the rank plus this. */
  private static final int OVERHEAD_RANK = 6;

  private final Model model;
  private final Model.Plan plan;
  private final Budget budget;
  private final boolean openEnded;
  private int target;
  private double spentBefore;

  Schedule(Model model, Job job, Budget budget) {
    this.model = model;
    this.budget = budget;
    plan = model.plan();
    openEnded = job.rank().isEmpty() && budget.isTimed() && plan.firstRank() < plan.rank();
    target = job.rank().orElse(openEnded ? Job.MAX_RANK : plan.rank());
  }

  int target() {
    return target;
  }

  int finalSteps() {
    return plan.finalSteps();
  }

  /** Starts pacing from now, and never aims under a rank that has been reached. */
  void begin(int rank) {
    spentBefore = Math.min(0.99, budget.timeSpent());
    target = Math.max(target, rank);
  }

  /** Returns the spent share of the time that was left when training began. */
  private double spent() {
    return (budget.timeSpent() - spentBefore) / (1 - spentBefore);
  }

  int nextRank(int rank) {
    int blocks = (int) Math.ceil(rank * (plan.growth() - 1) / plan.block());
    int next = rank + Math.max(1, blocks) * plan.block();
    return next > 0.93 * target ? target : next;
  }

  /** Returns whether a stage before the final relaxation has had its share. */
  boolean stageIsOver(int rank, int steps) {
    if (!budget.isTimed() || openEnded) {
      return steps >= plan.stageSteps();
    }
    double due = GROWTH_SHARE * Math.pow((double) rank / target, 2);
    boolean late = spent() > due + 0.1;
    return steps >= LEISURE * plan.stageSteps()
        || (steps >= (late ? 3 : plan.stageSteps()) && spent() > due);
  }

  /**
   * Ends open-ended growth here if time, memory or the gain from growing has run out.
   *
   * @param stepSeconds how long a step takes at this rank
   */
  void reconsider(int rank, double stepSeconds, boolean stillGaining) {
    if (openEnded && rank < target) {
      boolean fits = model.memoryBytes(nextRank(rank)) < Runtime.getRuntime().maxMemory();
      double room = LAST_STAGE_SHARE * budget.secondsLeft() / (plan.stageSteps() * stepSeconds);
      double most = (rank + OVERHEAD_RANK) * Math.sqrt(room) - OVERHEAD_RANK;
      int affordable = (int) Math.min(most, target) / plan.block() * plan.block();
      if (!stillGaining || !fits || affordable < 1.05 * rank) {
        target = rank;
      } else if (affordable < nextRank(rank)) {
        target = affordable;
      }
    }
  }

  /** Returns whether the relaxation at the final rank should give way to the polish. */
  boolean relaxationIsOver(int steps) {
    return budget.isTimed() ? budget.timeSpent() > POLISH_START : steps >= plan.finalSteps();
  }

  /** Returns whether a run without budgets of its own has had its last steps. */
  boolean polishIsOver(int steps) {
    return budget.isOpen() && steps >= plan.stageSteps() / 4;
  }

  /** Returns the share of the run that is done, taking a step's cost as the rank squared. */
  double fraction(int rank, int stageSteps, Phase phase) {
    double growing = plan.stageSteps() / (1 - Math.pow(plan.growth(), -2));
    double done =
        switch (phase) {
          case GROWING ->
              (growing - plan.stageSteps() + stageSteps) * Math.pow((double) rank / target, 2);
          case RELAXING -> growing + stageSteps;
          case SHARPENING, POLISHING -> growing + plan.finalSteps();
        };
    return Math.min(1, budget.isOpen() ? done / (growing + plan.finalSteps()) : budget.spent());
  }
}

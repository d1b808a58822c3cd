package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.Optional;
import org.sogtnn.api.Job;
import org.sogtnn.spi.Model;

/**
 * When to grow, and to what rank. Without a time limit this depends on step counts alone. With one,
 * stages are paced to reach the rank in time or, if none is given, go on while time remains. With
 * an accuracy, they go on until the trend of the energy meets it.
 */
final class Schedule {
  /** The share of a time limit by which growth should end. */
  private static final double GROWTH_SHARE = 0.75;

  /** With time to spare, a stage may take this many times its usual steps. */
  private static final int MOST_STRETCH = 4;

  /** The share of a time limit after which the operator must meet the tolerance. */
  private static final double POLISH_START = 0.88;

  /** The share of the time left that open-ended growth may give to its next stage. */
  private static final double LAST_STAGE_SHARE = 0.55;

  /** That share where stages are short, since a long relaxation then gains less than more terms. */
  private static final double SHORT_LAST_STAGE_SHARE = 0.75;

  /** A stage that has run out of time still takes this many steps, for its new terms to settle. */
  private static final int FEWEST_STEPS = 3;

  private static final int SHARPENING_STEPS = 20;

  /** A step costs about the square of the rank plus this. */
  private static final int OVERHEAD_RANK = 6;

  /**
   * Without a rank or a time limit, an accuracy is pursued up to this many default ranks, which
   * takes about the square of that many default runs.
   */
  private static final int MOST_DEFAULT_RANKS = 4;

  /** The share of an accuracy that the rank's trend may use; the rest is for the other errors. */
  private static final double RANK_SHARE = 0.7;

  /**
   * A stage may go on while the later half of its steps made this share of its gain. Doubling them
   * again then gains about as much as the next stage would, at a lower cost.
   */
  private static final double LATE_SHARE = 0.2;

  private final Memory memory;
  private final int longestStage;
  private final int evaluationSteps;
  private final Model.Plan plan;
  private final Budget budget;
  private final Optional<Double> accuracy;

  /** Whether the final rank is decided during the run, by the time left or the accuracy. */
  private final boolean openEnded;

  private final boolean ceilingIsGiven;
  private int ceiling;
  private int target;
  private double rankShare = RANK_SHARE;
  private boolean accurateEnough;
  private double spentBefore;

  @Inject
  Schedule(Model model, Settings settings, Memory memory, Budget budget) {
    Job job = settings.job();
    this.memory = memory;
    this.budget = budget;
    plan = model.plan();
    longestStage = model.longestStage();
    evaluationSteps = model.evaluationSteps();
    accuracy = job.accuracy();
    // A first rank of MAX_RANK turns growth off, and a default rank of 1 says that one term is
    // exact.
    boolean grows = plan.firstRank() < Job.MAX_RANK && plan.rank() > 1;
    openEnded = grows && (accuracy.isPresent() || (job.rank().isEmpty() && budget.isTimed()));
    ceilingIsGiven = job.rank().isPresent() || budget.isTimed();
    int most =
        budget.isTimed()
            ? Job.MAX_RANK
            : MOST_DEFAULT_RANKS * Math.max(plan.rank(), plan.firstRank());
    ceiling = job.rank().orElse(openEnded ? most : plan.rank());
    target = ceiling;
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
    ceiling = Math.max(ceiling, rank);
  }

  /** Returns the spent share of the time that was left when training began. */
  private double spent() {
    return (budget.timeSpent() - spentBefore) / (1 - spentBefore);
  }

  /** Returns the rank that one whole stage of growth reaches from another. */
  static int grown(Model.Plan plan, int rank) {
    int blocks = (int) Math.ceil(rank * (plan.growth() - 1) / plan.block());
    return rank + Math.max(1, blocks) * plan.block();
  }

  int nextRank(int rank) {
    int next = grown(plan, rank);
    return next > 0.93 * target ? target : next;
  }

  /**
   * Returns whether a stage before the final relaxation has had its share.
   *
   * @param lateShare the share of the stage's gain that the later half of its steps made
   */
  boolean stageIsOver(int rank, int steps, double lateShare) {
    if (!budget.isTimed() || openEnded) {
      boolean pays =
          lateShare > LATE_SHARE
              && steps < longestStage
              && rank < target
              && budget.timeSpent() < GROWTH_SHARE;
      return (steps >= plan.stageSteps() && !pays)
          || (steps >= FEWEST_STEPS && budget.timeSpent() > POLISH_START);
    }
    double due = GROWTH_SHARE * Math.pow((double) rank / target, 2);
    boolean late = spent() > due + 0.1;
    return steps >= MOST_STRETCH * plan.stageSteps()
        || (steps >= (late ? FEWEST_STEPS : plan.stageSteps()) && spent() > due);
  }

  /**
   * Decides how far open-ended growth goes from here. It ends where time, memory or the gain from
   * growing has run out, or where the accuracy is met or out of reach.
   *
   * @param stageSeconds how long a stage takes at this rank
   */
  void reconsider(int rank, double stageSeconds, boolean stillGaining, Optional<RankTrend> trend) {
    if (!openEnded) {
      return;
    }
    target = ceiling;
    boolean fits = memory.fits(nextRank(rank));
    double share = longestStage > plan.stageSteps() ? SHORT_LAST_STAGE_SHARE : LAST_STAGE_SHARE;
    double room = share * budget.secondsLeft() / stageSeconds;
    double most = (rank + OVERHEAD_RANK) * Math.sqrt(room) - OVERHEAD_RANK;
    int affordable = (int) Math.min(most, ceiling) / plan.block() * plan.block();
    accurateEnough = trend.isPresent() && meetsAccuracy(trend.get().remaining() / rankShare);
    boolean outOfReach =
        accuracy.isPresent()
            && !ceilingIsGiven
            && rank >= plan.rank()
            && trend.isPresent()
            && !meetsAccuracy(trend.get().remainingAt(ceiling));
    boolean ends =
        accurateEnough || outOfReach || !stillGaining || !fits || affordable < 1.05 * rank;
    target = ends ? rank : affordable;
  }

  private boolean meetsAccuracy(double error) {
    return accuracy.filter(hartree -> error <= hartree).isPresent();
  }

  /** Returns whether growth that has ended for lack of time may be worth another look. */
  boolean mayGrowAgain() {
    return openEnded && budget.isTimed() && !accurateEnough;
  }

  /** Returns whether the relaxation at the final rank should give way to the polish. */
  boolean relaxationIsOver(int steps) {
    if (accurateEnough) {
      return true;
    }
    return budget.isTimed() ? budget.timeSpent() > POLISH_START : steps >= plan.finalSteps();
  }

  /** Returns whether the terms have adjusted to a finer operator, which changes them little. */
  boolean sharpeningIsOver(int steps) {
    return steps >= Math.min(SHARPENING_STEPS, plan.stageSteps() / 4);
  }

  /** Returns whether a run that has no budget left to use up has had its last steps. */
  boolean polishIsOver(int steps) {
    return (budget.isUnlimited() || accurateEnough) && steps >= plan.stageSteps() / 4;
  }

  int longestStage() {
    return longestStage;
  }

  int evaluationSteps() {
    return evaluationSteps;
  }

  int stageSteps() {
    return plan.stageSteps();
  }

  /**
   * Aims lower, after a result that the trend thought accurate enough turned out not to be. Returns
   * false if growth ended for another reason, so that there is nothing to try.
   */
  boolean aimLower() {
    rankShare /= 2;
    return accurateEnough && target < ceiling;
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
    return Math.min(
        1, budget.isUnlimited() ? done / (growing + plan.finalSteps()) : budget.spent());
  }
}

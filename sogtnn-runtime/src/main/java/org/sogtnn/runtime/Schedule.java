package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.Optional;
import org.sogtnn.api.Job;
import org.sogtnn.spi.Model;

/**
 * How far to grow, and how long to relax. Growth ends at the job's rank or accuracy, or where the
 * next stage cannot be afforded. Without a time limit, all of this depends on step counts alone.
 *
 * <p>A job that sets none of these grows to the plan's rank. It then has the work of the plan's
 * final steps to spend, and divides that between more terms and more steps as a timed run would.
 */
final class Schedule {
  /** The share of a time limit after which the operator must meet the tolerance. */
  private static final double POLISH_START = 0.88;

  /** The share of the time left that the next stage may take; the rest is for relaxing. */
  private static final double STAGE_SHARE = 0.55;

  /** That share where stages are short, since a long relaxation then gains less than more terms. */
  private static final double SHORT_STAGE_SHARE = 0.75;

  /** With its line search and its metric, a step takes as long as this many gradients. */
  private static final double STEP_OVERHEAD = 1.25;

  /** A step costs about the square of the rank plus this. */
  private static final int OVERHEAD_RANK = 6;

  /** Without a rank or a time limit, growth ends at this many default ranks. */
  private static final int MOST_DEFAULT_RANKS = 4;

  /**
   * A stage may go on while the later half of its steps made this share of its gain. Doubling them
   * again then gains about as much as the next stage would, at a lower cost.
   */
  private static final double LATE_SHARE = 0.2;

  private final Job job;
  private final Model model;
  private final Model.Plan plan;
  private final Memory memory;
  private final Budget budget;

  /** A first rank of MAX_RANK turns growth off, and a default rank of 1 says that one is exact. */
  private final boolean grows;

  private final boolean isDefault;

  /** The job's rank, or else what stands for it. */
  private int ceiling;

  /** The rank at which growth is now expected to end. */
  private int target;

  /** The share of an accuracy that growth may leave; the rest is for the other errors. */
  private double accuracyShare = 0.7;

  private boolean accurateEnough;
  private int stageSteps;
  private History history = new History(new double[0]);

  @Inject
  Schedule(Model model, Settings settings, Memory memory, Budget budget) {
    job = settings.job();
    this.model = model;
    this.memory = memory;
    this.budget = budget;
    plan = model.plan();
    stageSteps = plan.stageSteps();
    grows = plan.firstRank() < Job.MAX_RANK && plan.rank() > 1;
    boolean isOpen = grows && (budget.isTimed() || job.accuracy().isPresent());
    ceiling = job.rank().orElse(isOpen ? Job.MAX_RANK : plan.rank());
    isDefault = grows && !isOpen && job.rank().isEmpty() && job.steps().isEmpty();
    target = Math.min(ceiling, farthest());
  }

  /** Returns the highest rank that the solver's own pacing aims at. */
  int farthest() {
    boolean isBounded = job.rank().isEmpty() && !budget.isTimed();
    int most = MOST_DEFAULT_RANKS * Math.max(plan.rank(), plan.firstRank());
    return isDefault ? most : isBounded ? Math.min(ceiling, most) : ceiling;
  }

  Model.Plan plan() {
    return plan;
  }

  int ceiling() {
    return Math.max(ceiling, target);
  }

  int target() {
    return target;
  }

  /** Never aims under a rank that has been reached. */
  void begin(int rank, History steps) {
    history = steps;
    target = Math.max(target, rank);
    ceiling = Math.max(ceiling, rank);
  }

  /** Returns the rank that one whole stage of growth reaches from another. */
  static int grown(Model.Plan plan, int rank) {
    int blocks = (int) Math.ceil(rank * (plan.growth() - 1) / plan.block());
    return rank + Math.max(1, blocks) * plan.block();
  }

  /** Returns the next stage's rank, and leaves no sliver of a stage for the end. */
  int nextRank(int rank) {
    int next = grown(plan, rank);
    return Math.max(rank, next > 0.93 * target ? target : next);
  }

  /** Returns whether growth has reached the job's rank or accuracy. */
  boolean hasArrived(Stop.State state) {
    accurateEnough = Stop.atAccuracy(accuracyShare * job.accuracy().orElse(-1.0)).isMet(state);
    return accurateEnough || Stop.atRank(ceiling).isMet(state);
  }

  /** Returns whether time has ended growth under the job's rank. */
  boolean fellShort(int rank) {
    return budget.isTimed() && job.accuracy().isEmpty() && rank < job.rank().orElse(0);
  }

  /** Returns what ends a relaxation in one phase of the run, unless it converges first. */
  Stop endOf(Phase phase) {
    Stop late = Stop.atTime(budget.timeAt(POLISH_START));
    Stop brief = Stop.afterSteps(plan.stageSteps() / 4);
    return switch (phase) {
      case GROWING -> Stop.afterSteps(plan.stageSteps()).or(late.and(Trainer.FIRST_STEPS));
      case RELAXING ->
          Stop.when(() -> accurateEnough)
              .or(budget.isTimed() ? late : Stop.afterSteps(plan.finalSteps()))
              .or(
                  Stop.afterSteps(plan.stageSteps())
                      .and(state -> isDefault && stepsLeft(state.rank()) <= 0));
      case SHARPENING -> brief.or(Stop.afterSteps(20));
      case POLISHING -> brief.and(Stop.when(() -> budget.isUnlimited() || accurateEnough));
    };
  }

  /** Takes the share of a stage's gain that the later half of its steps made. */
  boolean stepsStillPay(Stop.State state, double lateShare) {
    return lateShare > LATE_SHARE
        && state.steps() < model.longestStage()
        && state.rank() < farthest()
        && !(isDefault && stepsLeft(state.rank()) <= 0)
        && state.seconds() < budget.timeAt(SHORT_STAGE_SHARE);
  }

  /** Expects the next stage of growth to take as many steps as the last. */
  void noteStage(Phase phase, int steps) {
    if (phase == Phase.GROWING && steps <= model.longestStage()) {
      stageSteps = Math.max(plan.stageSteps(), steps);
    }
  }

  double evaluationSeconds(double secondsPerStep) {
    return model.evaluationSteps() * secondsPerStep;
  }

  /**
   * Decides how far growth goes from here. It ends where time, memory or the gain from growing has
   * run out, or where the accuracy is met or out of reach.
   */
  void reconsider(
      int rank,
      double secondsPerStep,
      double growthSeconds,
      boolean stillGaining,
      Optional<RankTrend> trend) {
    budget.reserve(evaluationSeconds(secondsPerStep));
    // A default run that began above the plan's rank has taken over a neighbour's finished terms.
    boolean spendsWork = isDefault && rank >= plan.rank() && history.firstRank() <= plan.rank();
    if (!grows || !(spendsWork || budget.isTimed() || job.accuracy().isPresent())) {
      return;
    }
    target = Math.max(rank, farthest());
    double share = model.longestStage() > plan.stageSteps() ? SHORT_STAGE_SHARE : STAGE_SHARE;
    double stage = growthSeconds + stageSteps * STEP_OVERHEAD * secondsPerStep;
    double room =
        Math.min(
            share * budget.secondsLeft() / stage,
            Math.max(0, budget.lastMoment() - budget.seconds())
                / (stage + evaluationSeconds(secondsPerStep)));
    room = spendsWork ? share * Math.max(0, stepsLeft(rank)) / (stageSteps * STEP_OVERHEAD) : room;
    double most = (rank + OVERHEAD_RANK) * Math.sqrt(room) - OVERHEAD_RANK;
    int affordable = most < target ? (int) most / plan.block() * plan.block() : target;
    double error = trend.map(RankTrend::remaining).orElse(Double.POSITIVE_INFINITY);
    double enough = accuracyShare * job.accuracy().orElse(-1.0);
    accurateEnough = Stop.atAccuracy(enough).isMet(new Stop.State(rank, 0, 0, error));
    boolean isFutile =
        job.rank().isEmpty()
            && !budget.isTimed()
            && rank >= plan.rank()
            && trend
                .filter(
                    t ->
                        job.accuracy()
                            .map(hartree -> t.remainingAt(target) > hartree)
                            .orElse(error < job.tolerance().orElseThrow() * Math.abs(t.loss())))
                .isPresent();
    boolean ends =
        accurateEnough
            || isFutile
            || (!stillGaining && (job.rank().isEmpty() || job.accuracy().isPresent()))
            || !memory.fits(nextRank(rank))
            || affordable < Math.min(target, 1.05 * rank);
    target = ends ? rank : affordable;
  }

  /** Returns the work that a default run has left, as steps at a rank. */
  private double stepsLeft(int rank) {
    double spent =
        history.steps().stream()
            .filter(step -> step.rank() > plan.rank())
            .mapToDouble(step -> cost(step.rank()))
            .sum();
    return (plan.finalSteps() * cost(plan.rank()) - spent) / cost(rank);
  }

  private static double cost(int rank) {
    return Math.pow(rank + OVERHEAD_RANK, 2);
  }

  /** Returns whether growth that has ended for lack of time may be worth another look. */
  boolean mayGrowAgain() {
    return budget.isTimed() && !accurateEnough;
  }

  /**
   * Aims lower, after a result that the trend thought accurate enough turned out not to be. Returns
   * false if growth ended for another reason, so that there is nothing to try.
   */
  boolean aimLower(int rank) {
    accuracyShare /= 2;
    return accurateEnough && rank < farthest();
  }

  /** Returns the share of the run that is done, taking a step's cost as the rank squared. */
  double fraction(Stop.State state, Phase phase) {
    double growing = plan.stageSteps() / (1 - Math.pow(plan.growth(), -2));
    double size = Math.pow((double) state.rank() / target, 2);
    double done =
        switch (phase) {
          case GROWING -> (growing - plan.stageSteps() + state.steps()) * size;
          case RELAXING -> growing + state.steps();
          case SHARPENING, POLISHING -> growing + plan.finalSteps();
        };
    if (isDefault && state.rank() > plan.rank() && phase != Phase.POLISHING) {
      done = growing + plan.finalSteps() - stepsLeft(plan.rank());
    }
    return Math.min(
        1, budget.isUnlimited() ? done / (growing + plan.finalSteps()) : budget.spent());
  }
}

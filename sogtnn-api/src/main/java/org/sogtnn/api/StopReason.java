package org.sogtnn.api;

/** Why training ended. */
public enum StopReason {
  /**
   * The estimated error is under the job's accuracy. For a job without one, the loss stopped
   * falling: at the rank that the job gave, or else with an estimated error near the tolerance.
   */
  CONVERGED,
  /**
   * The optimiser found no step that lowers the loss, though the result is not known to be right.
   */
  STALLED,
  /** The budget of steps, the job's or the default one, ran out. */
  STEPS,
  /** The time limit ran out. */
  TIME_LIMIT,
  /** The monitor asked to stop, or the thread was interrupted. */
  CANCELLED
}

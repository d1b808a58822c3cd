package org.sogtnn.api;

/** Why training ended. */
public enum StopReason {
  /** The loss stopped falling at the final rank. A higher rank may still lower it. */
  CONVERGED,
  /** The optimiser found no step that lowers the loss, though it had not levelled off. */
  STALLED,
  /** The budget of steps, the job's or the default one, ran out. */
  STEPS,
  /** The time limit ran out. */
  TIME_LIMIT,
  /** The monitor asked to stop, or the thread was interrupted. */
  CANCELLED
}

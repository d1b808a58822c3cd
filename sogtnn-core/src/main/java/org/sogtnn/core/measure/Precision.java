package org.sogtnn.core.measure;

import org.sogtnn.spi.Problem;

/**
 * How closely an operator must match its term of the Hamiltonian.
 *
 * @param tolerance the relative error allowed in an energy
 * @param isFinal whether it is the tight operator, whose energy is the one reported
 */
public record Precision(double tolerance, boolean isFinal) {
  /**
   * Each tightening divides the training operator's tolerance by this, for a few more Gaussians.
   */
  public static final double TIGHTENING = 6;

  /** No sum of many terms in double precision is closer than this. */
  public static final double FINEST = 1e-14;

  /**
   * The tight operator is this much finer than the job asks, so that its own error is negligible.
   */
  private static final double FINAL_REFINEMENT = 100;

  /** Returns the training precision after some tightenings. A negative number loosens it. */
  public static Precision training(Problem problem, int tightenings) {
    return new Precision(problem.goal().tolerance() / Math.pow(TIGHTENING, tightenings), false);
  }

  /** Returns the precision of the final evaluation. */
  public static Precision tight(Problem problem) {
    return new Precision(Math.max(FINEST, problem.goal().tolerance() / FINAL_REFINEMENT), true);
  }
}

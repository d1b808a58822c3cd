package org.sogtnn.ansatz.product;

import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.spi.Problem;

/**
 * How coarse the axes' basis may be at each stage of growth.
 *
 * <p>Between electrons in two or three dimensions, the rank leaves an error far above the
 * tolerance, and a step costs about the square of the number of nodes. So training starts on a
 * coarse basis, which is refined before its error becomes a tenth of the rank's. Any basis is
 * integrated exactly, so the energy stays a bound.
 *
 * @param grows whether the rank is reached in stages, whose gains show the rank's error
 */
record Coarsening(Problem problem, Scales scales, boolean grows) {
  /** Each step multiplies the basis's tolerance by this, which saves about a fifth of the nodes. */
  private static final double STEP = 6;

  /** A basis for a looser tolerance than this distorts even the first terms. */
  private static final double COARSEST = 3e-5;

  /**
   * The basis raises the energy by about this many of its tolerances, relatively; measured on
   * atoms.
   */
  private static final double ERROR_PER_TOLERANCE = 3;

  /**
   * The basis's error may be this share of the gain per unit of ln(rank). The rank's error is a
   * half to a third of that gain.
   */
  private static final double SHARE_OF_GAIN = 0.04;

  /** Returns the steps of a new trial function. */
  int first() {
    QuantumSystem system = problem.system();
    boolean limitedByRank = grows && system.positions() > 1 && system.dimensions() > 1;
    return limitedByRank ? stepsWithin(COARSEST) : 0;
  }

  /** Returns the most steps that suit a gain, in hartree per unit of ln(rank). */
  int suiting(double gain) {
    return stepsWithin(SHARE_OF_GAIN * gain / (ERROR_PER_TOLERANCE * scales.energy()));
  }

  /** Returns the hartree by which a basis may err, given the gain per unit of ln(rank). */
  double allowed(double gain) {
    return Math.max(SHARE_OF_GAIN * gain, error(0));
  }

  private int stepsWithin(double tolerance) {
    double room = Math.min(tolerance, COARSEST) / problem.goal().tolerance();
    return room > 1 ? (int) (Math.log(room) / Math.log(STEP)) : 0;
  }

  /** Returns the tolerance of a basis. It is part of the checkpoint format. */
  double tolerance(int steps) {
    return problem.goal().tolerance() * Math.pow(STEP, steps);
  }

  /** Returns about how many hartree a coarse basis adds to the energy. */
  double error(int steps) {
    return ERROR_PER_TOLERANCE * tolerance(steps) * scales.energy();
  }
}

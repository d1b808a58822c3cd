package org.sogtnn.core.system;

import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Problem;

/**
 * What it costs that nuclei were moved onto symmetric positions.
 *
 * <p>A symmetric density feels such a move δ only at second order, by about Z⁴δ² for each core.
 * Along an axis whose mirror the job does not use, the density may lack that symmetry, and the move
 * counts at first order. The change in the nuclei's own repulsion is computed exactly.
 */
public record Snapping(QuantumSystem given, Frame frame, Problem problem) {
  /**
   * The factor c in the energy's change c Z⁴δ². It is 4/3 for a full 1s shell in 3D, and this
   * larger value also covers the tighter cores in 2D.
   */
  private static final double CURVATURE = 30;

  /** Returns how far the energy of the user's geometry may lie from that of the frame's. */
  public double error() {

    double error = 0;
    double repulsion = 0;
    for (int k = 0; k < given.nuclei().size(); k++) {
      Nucleus nucleus = given.nuclei().get(k);
      Point move = frame.snapOf(nucleus);
      error += CURVATURE * Math.pow(nucleus.charge(), 4) * move.dot(move);
      for (int axis = 0; axis < given.dimensions(); axis++) {
        if (problem.goal().stateSymmetry().omitsMirror(axis)) {
          // The force is taken as that of all the electrons at one bohr.
          error += nucleus.charge() * given.positions() * Math.abs(move.get(axis));
        }
      }
      for (Nucleus other : given.nuclei().subList(0, k)) {
        repulsion +=
            problem.potential().at(nucleus.position().minus(other.position()).length())
                * nucleus.charge()
                * other.charge();
      }
    }
    return error + Math.abs(repulsion - problem.nuclearRepulsion());
  }
}

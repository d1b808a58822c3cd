package org.sogtnn.spi.term;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.Point;

/**
 * One part of the electrons' Hamiltonian, in the frame of {@link org.sogtnn.spi.Problem#system}.
 * Axes count from zero. A term may deny a symmetry that it has, which only costs time. If it claims
 * one that it lacks, the energy is wrong.
 */
public interface Term {
  /** The name of the kinetic energy. */
  String KINETIC = "kinetic";

  /** The name of the nuclei's attraction. */
  String ELECTRON_NUCLEAR = "electron_nuclear";

  /** The name of the electrons' repulsion. */
  String ELECTRON_ELECTRON = "electron_electron";

  /** Returns the name under which its mean is reported. Any but these three counts as external. */
  String name();

  /** Returns the operator. */
  Form form();

  /** Returns whether it is unchanged when every electron's coordinate on this axis is reversed. */
  boolean keepsMirror(int axis);

  /** Returns whether it is unchanged when every electron's coordinates on two axes trade places. */
  boolean keepsSwap(int first, int second);

  /**
   * Returns the operators whose sum is its derivative as the nuclei move, or nothing if that is
   * unknown. Forces are then refused. A term that does not depend on the nuclei returns an empty
   * list.
   *
   * @param moves the direction in which each nucleus moves
   */
  default Optional<List<Form>> nuclearDerivative(List<Point> moves) {
    return Optional.empty();
  }
}

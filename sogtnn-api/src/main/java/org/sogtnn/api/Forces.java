package org.sogtnn.api;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Minus the energy's derivative by the position of each nucleus.
 *
 * @param onNuclei in hartree per bohr, in the order and the frame of the job's system
 * @param estimatedError of any one component; nothing if the energy has no estimate
 */
public record Forces(List<Point> onNuclei, OptionalDouble estimatedError) {
  /** Copies the forces. */
  public Forces {
    onNuclei = List.copyOf(onNuclei);
  }

  /** Returns the length of the strongest force. */
  public double largest() {
    return onNuclei.stream().mapToDouble(Point::length).max().orElse(0);
  }
}

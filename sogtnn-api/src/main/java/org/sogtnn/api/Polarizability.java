package org.sogtnn.api;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The static dipole polarisability α: a weak field F changes the energy by -F · αF/2 at second
 * order.
 *
 * @param rows the three rows of α, in atomic units and in the frame of the job's system. Entries
 *     beyond its dimensions are zero.
 * @param estimatedError of any one entry; nothing if the run gives no basis for an estimate
 */
public record Polarizability(List<Point> rows, OptionalDouble estimatedError) {
  /** Copies the rows. */
  public Polarizability {
    rows = List.copyOf(rows);
  }
}

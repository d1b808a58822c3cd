package org.sogtnn.spi;

import java.util.List;
import org.sogtnn.api.Point;

/**
 * The derivative of a trial function's energy by the position of each nucleus, in the frame and the
 * order of {@link Problem#system}. It is the sum of two parts, and leaves out the nuclei's own
 * repulsion.
 *
 * @param hellmannFeynman the mean of the Hamiltonian's derivative
 * @param pulay what it adds that the wavefunction follows the nuclei; zero if training has reached
 *     a minimum
 * @param omitted the hartree that are gained by parts of the wavefunction which this derivative
 *     leaves out. They count towards the forces' estimated error.
 */
public record NuclearGradient(List<Point> hellmannFeynman, List<Point> pulay, double omitted) {
  /** Creates the derivative of the whole wavefunction's energy. */
  public NuclearGradient(List<Point> hellmannFeynman, List<Point> pulay) {
    this(hellmannFeynman, pulay, 0);
  }
}

package org.sogtnn.core.space;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sogtnn.api.Point;
import org.sogtnn.core.guess.OrbitalGuess;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Expansion;

/** A system of coordinates for one electron, with its box, operators and starting orbitals. */
public interface Space {
  /** The share of the box's margin, next to the wall, in which the density should be negligible. */
  double EDGE = 0.15;

  /**
   * The Hamiltonian.
   *
   * @param parts kinetic, nuclear, repulsion and external
   * @param request what the nuclei's Gaussians were made for; nothing if there are none
   */
  record Hamiltonian(List<Operator> parts, Optional<Expansion.Request> request) {}

  /**
   * Operators for observables, summed over electrons or pairs.
   *
   * @param radius r, less the offset
   * @param square r²
   * @param separation r₁₂, less the offset
   * @param position x, y and z, as far as the space has them
   * @param offset the constant missing from each distance
   */
  record Moments(
      Operator radius,
      Operator square,
      Operator separation,
      List<Operator> position,
      double offset) {}

  /** Returns the coordinates. Equivalent axes are one object. */
  List<AxisBasis> axes();

  /** Returns the cheap operator, compressed to a tolerance if asked. */
  Hamiltonian training(double tolerance, boolean compressed);

  /** Returns the operator of the final evaluation. */
  Hamiltonian tight();

  /** Returns the operators for observables. */
  Moments moments();

  /** Returns the operator that counts electrons near the wall. */
  Operator edge();

  /** Returns a sector's projector as operations on the axes. */
  List<Operation> projector(Sector sector);

  /** Returns an orbital of about the given shape. */
  Orbital guess(OrbitalGuess shape, RandomGenerator random);

  /** Returns one or two orbitals, changed alike so that they may describe correlation. */
  List<Orbital> vary(List<Orbital> orbitals, RandomGenerator random);

  /**
   * Returns the estimate of what the orbitals' highest angular momentum leaves out; nothing if
   * there is no such limit.
   */
  default Optional<PartialWaveTail> partialWaveTail() {
    return Optional.empty();
  }

  /** Returns a point's coordinate on each axis. */
  double[] coordinates(Point point);

  /** Returns what the product of an orbital's factors must be multiplied by to give its value. */
  default double jacobian(double[] coordinates) {
    return 1;
  }

  /** Returns the part of a factor that orbitals of this order may have. */
  default double[] confine(int axis, int order, double[] factor) {
    return factor;
  }

  /** Returns whether a term can lie in a sector, as far as its orders decide that. */
  default boolean admits(List<Orbital> term, Sector sector) {
    return true;
  }
}

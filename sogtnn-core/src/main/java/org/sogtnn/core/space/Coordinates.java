package org.sogtnn.core.space;

import java.util.List;
import java.util.random.RandomGenerator;
import org.sogtnn.api.Point;
import org.sogtnn.core.guess.OrbitalGuess;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;

/**
 * A system of coordinates for one electron, with its box and the orbitals that may be tried in it.
 */
public interface Coordinates {
  /** The share of the box's margin, next to the wall, in which the density should be negligible. */
  double EDGE = 0.15;

  /** The relative scatter of a guessed orbital's size, which is about the error of Bohr's model. */
  double SIZE_SCATTER = 0.3;

  /** The scatter of the logarithm of a variation's exponent: wide, to offer every length scale. */
  double EXPONENT_SCATTER = 1.2;

  /** Returns the basis of each coordinate. Equivalent axes share one object. */
  List<AxisBasis> axes();

  /** Returns the kinetic energy. */
  Operator kinetic();

  /** Returns the operator that counts electrons near the wall. */
  Operator edge();

  /** Returns a sector's projector as operations on the axes. */
  List<Operation> projector(Sector sector);

  /** Returns an orbital of about the given shape. */
  Orbital guess(OrbitalGuess shape, RandomGenerator random);

  /** Returns one or two orbitals, changed alike so that they may describe correlation. */
  List<Orbital> vary(List<Orbital> orbitals, RandomGenerator random);

  /** Returns a point's coordinate on each axis. */
  double[] of(Point point);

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

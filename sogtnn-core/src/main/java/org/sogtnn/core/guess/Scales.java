package org.sogtnn.core.guess;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sogtnn.api.Point;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Problem;

/**
 * Rough lengths and energies of a system. They size boxes, grids and first guesses, and never enter
 * a result.
 */
public interface Scales {
  /** One particle's orbit in Bohr's model. Shells count from 1. */
  record BohrOrbit(Point centre, int shell, double radius, double energy) {}

  /** Returns the scales of a problem. */
  static Scales of(Problem problem) {
    return BohrScales.suffice(problem) ? new BohrScales(problem) : new GeneralScales(problem);
  }

  /**
   * Returns a warning if the state may lie in a well that no start can be trusted to reach: a shell
   * about a centre or about another particle, which competes with some other well.
   */
  static Optional<String> warningOfShells(Problem problem) {
    return new ShellWells(problem).warning();
  }

  /** Returns an orbit for each position: by species, spin-up ones first, from the inside out. */
  List<BohrOrbit> orbits();

  /**
   * Returns the orbits of each plausible way to share the particles among distant sites, the
   * likeliest first.
   */
  List<List<BohrOrbit>> arrangements();

  /** Returns the orbit of the most weakly bound particle in the wanted state. */
  BohrOrbit outermost();

  /** Returns the radius of the tightest particle, along the axis that confines it most. */
  double innerRadius();

  /** Returns the width along one axis of an orbital that has this radius along the softest axis. */
  double width(double radius, int axis);

  /** Returns the spacing of the levels along each axis of a well without a nucleus, in any unit. */
  List<Double> frequencies();

  /** Returns the rough size of the total energy, the zero-point energy of stiff axes included. */
  double energy();

  /** Returns the rough size of a low excitation energy. */
  double gap();

  /** Returns the spacing under which levels count as nearly degenerate. */
  double closeLevels();

  /**
   * Returns the distance beyond the outermost sites at which a wall raises the energy by the
   * tolerance.
   */
  double margin(int axis, double tolerance);

  /** Returns the farthest that a particle gets from the origin along any axis. */
  double reach(double tolerance);

  /** Returns what an axis must cover and resolve, given its margin and the wanted state's nodes. */
  Axis.Request request(int axis, double margin, double tolerance, int nodes);

  /** Returns the size of the pair that two particles form, if they bind each other. */
  default OptionalDouble pairRadius(int first, int second) {
    return OptionalDouble.empty();
  }

  /**
   * Returns the distance from the sites beyond which a potential without a lower bound, such as a
   * field's, lies under the particles' energy. A resonance must be kept within it.
   */
  default double barrier() {
    return Double.POSITIVE_INFINITY;
  }
}

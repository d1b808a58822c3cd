package org.sogtnn.quadrature;

import java.util.Optional;
import org.sogtnn.spi.Axis;

/** The functions of one kind of axis. They are smooth on each panel, between two breaks. */
interface Basis {
  Axis.Grid grid();

  /** Returns the ends of panels on each of which a product of functions has few oscillations. */
  double[] breaks();

  /** Returns the orthonormal functions at a point inside the interval. */
  double[] values(double x);

  double[] slopes(double x);

  /**
   * Returns the cardinal functions c_k(x), one for each node, which interpolate any product of two
   * basis functions: ρ(x) = Σ_k c_k(x) w_k ρ(x_k).
   */
  double[] cardinals(double x);

  /** Returns a basis that spans this one, with about a third more functions. */
  Basis finer();

  /**
   * Returns the symmetric matrix that removes the ripple from a projection on the nodes, if it has
   * any.
   */
  default Optional<double[][]> rippleFilter() {
    return Optional.empty();
  }

  /** Returns a grid of this many nodes, all zero, for a basis to fill in. */
  static Axis.Grid emptyGrid(int n) {
    return new Axis.Grid(
        new double[n],
        new double[n],
        new double[n],
        new double[n],
        new double[n][n],
        new double[n]);
  }
}

package org.sogtnn.quadrature;

import org.sogtnn.spi.Axis;

/** What sets one kind of axis apart: its functions. They are smooth between the breaks. */
interface Basis {
  Axis.Grid grid();

  /** Returns the ends of panels on each of which a product of functions has few oscillations. */
  double[] breaks();

  /** Returns the orthonormal functions at a point inside the interval. */
  double[] values(double x);

  double[] slopes(double x);

  /** Returns the densities that have unit mass at one node and none at the others. */
  double[] cardinals(double x);
}

package org.sogtnn.spi;

/**
 * An axis that also serves integrals in which a density is multiplied by a smooth function of
 * another electron's position. A cusp factor needs those.
 */
public interface DifferentiableAxis extends Axis {
  /** Returns the derivative of each basis function at an x inside the interval. */
  double[] slopes(double x);

  /**
   * Returns the row c with ρ(x) = Σ c_k m_k, for a density of masses m; zeros outside the interval.
   */
  double[] cardinals(double x);

  /**
   * Returns a kernel whose product with a density's masses is the field at the nodes. A plain
   * {@link #kernel} gives the field's projection, which may ripple between them.
   */
  default double[][] withoutRipple(double[][] kernel) {
    return kernel;
  }

  /**
   * Returns an axis whose basis spans this one's, with about a third more nodes. It shows what this
   * one's nodes miss of an integrand that is no product of two basis functions.
   */
  DifferentiableAxis finer();
}

package org.sogtnn.spi;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.sogtnn.api.InputException;

/**
 * A finite orthonormal basis on an interval, and K nodes that hold every product of two of its
 * functions exactly. Nothing can hide between the nodes, so integrals over it give true bounds.
 *
 * <p>A product ρ = fg is represented by its <em>masses</em> m_k = w_k ρ(x_k). The integrals below
 * are linear or bilinear in them. An axis must be thread-safe.
 */
public interface Axis {
  /** A place where functions vary on the given scale. */
  record Focus(double position, double scale) {}

  /**
   * What an axis must cover.
   *
   * @param lower the left end, where every basis function vanishes
   * @param upper the right end, likewise
   * @param foci where to refine, in ascending order; at least one
   * @param tolerance the relative energy error that the basis should allow
   * @param excitation the most nodes that a dominant function has
   */
  record Request(double lower, double upper, List<Focus> foci, double tolerance, int excitation) {
    /** Copies the foci. */
    public Request {
      foci = List.copyOf(foci);
    }
  }

  /**
   * The nodes.
   *
   * @param nodes x_k, ascending
   * @param weights w_k, positive
   * @param chart ξ_k in [-1, 1]: the coordinate in which the basis is smooth, a network's input
   * @param measure dξ_k, positive: a network's output times √dξ_k stands for f(x_k) √w_k
   * @param modes [mode][node]: K functions, orthonormal under dξ, in which to expand densities
   * @param roughness of each mode: 0 if constant, 1 if as rough as the roughest basis function
   */
  record Grid(
      double[] nodes,
      double[] weights,
      double[] chart,
      double[] measure,
      double[][] modes,
      double[] roughness) {}

  /** Returns the nodes. */
  Grid grid();

  /** Returns the value of each basis function at x; zeros outside the interval. */
  double[] basis(double x);

  /** Returns the matrix ½ ∫ f_m′ f_n′ dx. */
  double[][] kinetic();

  /**
   * Returns the matrix ∫ f_m v f_n dx for a smooth v, which may rise as the inverse square of the
   * distance from a wall. A row over the nodes would lose its digits to cancellation there.
   */
  double[][] matrix(DoubleUnaryOperator v);

  /**
   * Returns the row u with ∫ ρ(x) v(x) dx = Σ u_k m_k, for a v that is a peak of the given width
   * about the centre and negligible nine widths away. An infinite width means that v is smooth.
   */
  double[] multiplier(DoubleUnaryOperator v, double centre, double width);

  /**
   * Returns the matrix G with ∫∫ ρ(x) v(x, y) ρ′(y) dx dy = Σ m_k G_kl m′_l, for a symmetric v that
   * is a ridge of the given width, possibly infinite, along x = y. It may have a kink there.
   */
  double[][] kernel(DoubleBinaryOperator v, double width);

  /**
   * Returns the row of any bounded v that is smooth between some ascending breaks, which span the
   * interval.
   */
  default double[] piecewiseMultiplier(DoubleUnaryOperator v, double[] breaks) {
    throw new InputException(
        "This quadrature cannot integrate an arbitrary potential. Use mapped.");
  }

  /**
   * Returns the matrix G of v(|x - y|), for a v that is smooth between some ascending distances.
   */
  default double[][] piecewiseKernel(DoubleUnaryOperator v, double[] breaks) {
    throw new InputException(
        "This quadrature cannot integrate an arbitrary potential. Use mapped.");
  }

  /** Returns the matrix ∫ f_m f_n′ dx, which the motion of a reference particle needs. */
  default double[][] derivative() {
    throw new InputException("This quadrature cannot remove a centre of mass. Use mapped.");
  }

  /** Returns the matrix of {@link #kernel} for v = δ(x - y). */
  double[][] contact();
}

package org.sogtnn.core.space;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.spi.DifferentiableAxis;

/**
 * Turns smooth functions of the distance between two electrons into operators that share their
 * kernels. One of them can then weight the one-body terms, as the square of a cusp factor does.
 */
public interface PairFunctions {
  /**
   * Where two electrons are likely to be, which is where the functions must be accurate.
   *
   * @param shortest the bohr under which the functions are close to their Taylor series
   * @param vanishesAtContact whether the wavefunction is zero where the electrons meet
   */
  record Distances(double shortest, boolean vanishesAtContact) {}

  /**
   * The functions to expand.
   *
   * @param weight a positive function of about 1
   * @param potentials functions in hartree, which may rise as 1/r at contact
   */
  record Request(
      DoubleUnaryOperator weight, List<DoubleUnaryOperator> potentials, Distances distances) {}

  /** The operators, in each of which coupling c has kernel c on every axis. */
  record Operators(Operator weight, List<Operator> potentials) {}

  /** Returns the quadrature of an axis. */
  DifferentiableAxis rule(int axis);

  /** Returns the operators; see {@link AxisOperators#of} for the last two arguments. */
  Operators operators(Request request, Precision precision, boolean compressed);

  /**
   * Returns the root mean square error of the first potential's expansion, as a share of what a
   * smooth function would have at this precision. It is about 1 or less unless the potential has a
   * feature that the expansion cannot follow.
   */
  double roughness(Request request, Precision precision);

  /** Returns the error in hartree that the expansions may leave in an energy. */
  double error(Request request, Precision precision);
}

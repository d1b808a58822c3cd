package org.sogtnn.interactions.formula;

import java.util.Collections;
import java.util.Optional;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.sogtnn.api.Point;

/** Recognises a polynomial in one variable, which every ansatz integrates exactly. */
final class Powers {
  /** Beyond this degree, the powers would cancel too much away from the origin. */
  private static final int HIGHEST = 8;

  private Powers() {}

  /** Returns the coefficient of each power, if a formula of one variable is a polynomial. */
  static Optional<double[]> of(Node node) {
    return function(node)
        .filter(polynomial -> polynomial.degree() <= HIGHEST)
        .map(PolynomialFunction::getCoefficients);
  }

  private static Optional<PolynomialFunction> function(Node node) {
    if (node.isConstant()) {
      return Optional.of(constant(node.at(Point.ORIGIN)));
    }
    if (node instanceof Node.Sum) {
      Optional<PolynomialFunction> sum = Optional.of(constant(0));
      for (Node part : node.parts()) {
        Optional<PolynomialFunction> term = function(part);
        sum = sum.flatMap(before -> term.map(before::add));
      }
      return sum;
    }
    if (!(node instanceof Node.Call call)) {
      return node instanceof Node.Variable
          ? Optional.of(new PolynomialFunction(new double[] {0, 1}))
          : Optional.empty();
    }
    Optional<PolynomialFunction> second = function(call.right());
    return function(call.left())
        .flatMap(left -> second.flatMap(right -> combined(call.name(), left, right)));
  }

  private static Optional<PolynomialFunction> combined(
      String name, PolynomialFunction left, PolynomialFunction right) {
    double number = right.degree() == 0 ? right.value(0) : Double.NaN;
    return switch (name) {
      case "*" -> Optional.of(left.multiply(right));
      case "/" ->
          Double.isNaN(number)
              ? Optional.empty()
              : Optional.of(left.multiply(constant(1 / number)));
      case "^" ->
          number == Math.rint(number)
                  && number >= 0
                  && number * left.degree() <= HIGHEST
                  && number <= HIGHEST
              ? Optional.of(
                  Collections.nCopies((int) number, left).stream()
                      .reduce(constant(1), PolynomialFunction::multiply))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  private static PolynomialFunction constant(double value) {
    return new PolynomialFunction(new double[] {value});
  }
}

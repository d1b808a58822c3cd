package org.sogtnn.interactions.formula;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** All that a formula can do. A comparison gives 1 if it holds, and otherwise 0. */
final class Operations {
  static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);

  static final Map<String, DoubleUnaryOperator> OF_ONE =
      Map.ofEntries(
          Map.entry("abs", Math::abs),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("exp", Math::exp),
          Map.entry("expm1", Math::expm1),
          Map.entry("log", Math::log),
          Map.entry("ln", Math::log),
          Map.entry("log10", Math::log10),
          Map.entry("sin", Math::sin),
          Map.entry("cos", Math::cos),
          Map.entry("tan", Math::tan),
          Map.entry("asin", Math::asin),
          Map.entry("acos", Math::acos),
          Map.entry("atan", Math::atan),
          Map.entry("sinh", Math::sinh),
          Map.entry("cosh", Math::cosh),
          Map.entry("tanh", Math::tanh),
          Map.entry("sech", x -> 1 / Math.cosh(x)),
          Map.entry("erf", x -> Double.isNaN(x) ? x : Erf.erf(x)),
          Map.entry("erfc", x -> Double.isNaN(x) ? x : Erf.erfc(x)),
          Map.entry("floor", Math::floor),
          Map.entry("sign", Math::signum),
          Map.entry("step", x -> (1 + Math.signum(x)) / 2));

  static final Map<String, DoubleBinaryOperator> OF_TWO =
      Map.of("min", Math::min, "max", Math::max, "pow", Operations::power, "hypot", Math::hypot);

  /** The function {@code if(condition, then, otherwise)}. */
  static final String CONDITIONAL = "if";

  static final Map<String, DoubleBinaryOperator> INFIX =
      Map.ofEntries(
          Map.entry("*", (a, b) -> a * b),
          Map.entry("/", (a, b) -> a / b),
          Map.entry("^", Operations::power),
          Map.entry("<", (a, b) -> a < b ? 1 : 0),
          Map.entry("<=", (a, b) -> a <= b ? 1 : 0),
          Map.entry(">", (a, b) -> a > b ? 1 : 0),
          Map.entry(">=", (a, b) -> a >= b ? 1 : 0),
          Map.entry("&&", (a, b) -> a != 0 && b != 0 ? 1 : 0),
          Map.entry("||", (a, b) -> a != 0 || b != 0 ? 1 : 0));

  private Operations() {}

  /** Most powers are squares, for which a product is many times faster and rounds alike. */
  private static double power(double base, double exponent) {
    return exponent == 2 ? base * base : Math.pow(base, exponent);
  }

  /** Returns the number of arguments of each function, by name. */
  static SortedMap<String, Integer> arities() {
    SortedMap<String, Integer> arities = new TreeMap<>(Map.of(CONDITIONAL, 3));
    OF_ONE.keySet().forEach(name -> arities.put(name, 1));
    OF_TWO.keySet().forEach(name -> arities.put(name, 2));
    return arities;
  }
}

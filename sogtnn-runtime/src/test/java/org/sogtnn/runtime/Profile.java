package org.sogtnn.runtime;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A potential in one variable, written twice: as a formula for the solver, and in Java for the
 * {@link GridSolver}.
 *
 * @param text the formula, with # for the variable
 * @param breaks where it has kinks or steps
 */
record Profile(String text, DoubleUnaryOperator function, List<Double> breaks) {
  /** Returns a well of a random shape, which is a barrier if its depth is negative. */
  static Profile well(RandomJobs draw, double centre, double depth, double width, boolean smooth) {
    String u = "((#-(" + centre + "))/" + width + ")";
    String shape =
        draw.oneOf(
            smooth
                ? List.of("gauss", "gauss", "sech")
                : List.of("gauss", "gauss", "sech", "peak", "tent", "box"));
    Profile unit =
        switch (shape) {
          case "gauss" -> new Profile("exp(-" + u + "^2)", x -> Math.exp(-x * x), List.of());
          case "sech" -> new Profile("sech" + u + "^2", x -> Math.pow(Math.cosh(x), -2), List.of());
          case "peak" ->
              new Profile("exp(-2*abs" + u + ")", x -> Math.exp(-2 * Math.abs(x)), List.of(0.0));
          case "tent" ->
              new Profile(
                  "max(0,1-abs" + u + ")",
                  x -> Math.max(0, 1 - Math.abs(x)),
                  List.of(-1.0, 0.0, 1.0));
          default ->
              new Profile(
                  "if(abs" + u + "<1,1,0)", x -> Math.abs(x) < 1 ? 1 : 0, List.of(-1.0, 1.0));
        };
    return new Profile(
        "(" + -depth + ")*" + unit.text,
        x -> -depth * unit.at((x - centre) / width),
        unit.breaks.stream().map(x -> rounded(centre + width * x)).toList());
  }

  /** Returns a number with two decimals, so that a failing job is short enough to read. */
  static double rounded(double value) {
    return Math.rint(100 * value) / 100;
  }

  double at(double x) {
    return function.applyAsDouble(x);
  }

  Profile plus(Profile other) {
    return new Profile(
        text + "+" + other.text,
        x -> at(x) + other.at(x),
        Stream.concat(breaks.stream(), other.breaks.stream()).toList());
  }

  /** Returns the plugin that gives this potential in a variable. */
  String in(String variable) {
    return "formula:v=" + text.replace("#", variable);
  }

  /** Returns two walls and the breaks between them. */
  double[] between(double lower, double upper) {
    return DoubleStream.concat(
            DoubleStream.of(lower, upper),
            breaks.stream().mapToDouble(x -> x + 0.0).filter(x -> x > lower && x < upper))
        .toArray();
  }
}

package org.sogtnn.interactions.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.term.Form;

/**
 * Sorts the summands of a formula into a polynomial, a function along each axis, and radial
 * functions.
 */
final class Summands {
  private record Summand(double factor, Node node) {
    double at(Point point) {
      return factor * node.at(point);
    }
  }

  private final String quoted;
  private final int dimensions;
  private final double[][] polynomial;
  private final Map<Integer, List<Summand>> alongAxes = new TreeMap<>();
  private final Map<Point, List<Summand>> aboutCentres = new LinkedHashMap<>();

  Summands(String text, int dimensions) {
    quoted = Tokens.quoted(text, 0);
    this.dimensions = dimensions;
    polynomial = new double[dimensions][0];
  }

  List<Form.OneBody> of(Node formula) {
    split(1, formula);
    List<Form.OneBody> parts = new ArrayList<>();
    if (Arrays.stream(polynomial).anyMatch(row -> row.length > 0)) {
      if (!Arrays.stream(polynomial).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
        throw new InputException(
            "A constant in the formula " + quoted + " is not a finite number.");
      }
      parts.add(new Form.Polynomial(polynomial));
    }
    alongAxes.forEach(
        (axis, summands) -> parts.add(new Form.Along(axis, x -> sum(summands, onAxis(axis, x)))));
    aboutCentres.forEach(
        (centre, summands) -> {
          // Along an axis on which the centre is at zero, even the shortest distance keeps its
          // digits.
          int axis =
              IntStream.range(0, dimensions)
                  .boxed()
                  .min(Comparator.comparingDouble(a -> Math.abs(centre.get(a))))
                  .orElseThrow();
          parts.add(
              new Form.Central(
                  new FormulaInteraction.Radial(r -> sum(summands, centre.plus(onAxis(axis, r)))),
                  Map.of(centre, 1.0)));
        });
    return parts;
  }

  private static double sum(List<Summand> summands, Point point) {
    double sum = 0;
    for (Summand summand : summands) {
      sum += summand.at(point);
    }
    return sum;
  }

  private static Point onAxis(int axis, double x) {
    return new Point(axis == 0 ? x : 0, axis == 1 ? x : 0, axis == 2 ? x : 0);
  }

  /** Opens sums, and constant multiples of them. */
  private void split(double factor, Node node) {
    if (node instanceof Node.Sum && !node.isConstant()) {
      node.parts().forEach(part -> split(factor, part));
      return;
    }
    if (node instanceof Node.Call call && !node.isConstant()) {
      if (call.name().equals("*") && call.left().isConstant()) {
        split(factor * call.left().at(Point.ORIGIN), call.right());
        return;
      }
      if (call.name().matches("[*/]") && call.right().isConstant()) {
        split(call.operation().applyAsDouble(factor, call.right().at(Point.ORIGIN)), call.left());
        return;
      }
    }
    if (factor != 0) {
      sort(new Summand(factor, node));
    }
  }

  private void sort(Summand summand) {
    int[] used = IntStream.rangeClosed(0, Node.RADIUS).filter(summand.node::uses).toArray();
    int variable = used.length == 0 ? 0 : used[0];
    Optional<double[]> powers = used.length > 1 ? Optional.empty() : Powers.of(summand.node);
    if (powers.isPresent() && variable != Node.RADIUS) {
      addPolynomial(variable, summand.factor, powers.get());
    } else if (powers.filter(c -> c.length == 3 && c[0] == 0 && c[1] == 0).isPresent()) {
      IntStream.range(0, dimensions)
          .forEach(axis -> addPolynomial(axis, summand.factor, powers.get()));
    } else if (dimensions == 1 || (used.length == 1 && variable != Node.RADIUS)) {
      alongAxes
          .computeIfAbsent(dimensions == 1 ? 0 : variable, axis -> new ArrayList<>())
          .add(summand);
    } else {
      Point centre =
          used.length == 1
              ? Point.ORIGIN
              : new RadialCentre(summand.node, dimensions).find().orElseThrow(() -> refusal(used));
      aboutCentres.computeIfAbsent(centre, key -> new ArrayList<>()).add(summand);
    }
  }

  private void addPolynomial(int axis, double factor, double[] powers) {
    polynomial[axis] =
        Arrays.copyOf(polynomial[axis], Math.max(polynomial[axis].length, powers.length));
    Matrices.addScaled(polynomial[axis], factor, powers, 0, powers.length);
  }

  private InputException refusal(int[] used) {
    String names =
        Arrays.stream(used)
            .mapToObj(k -> Node.VARIABLES.substring(k, k + 1))
            .collect(Collectors.joining(" and "));
    return new InputException(
        "A part of the formula "
            + quoted
            + " couples "
            + names
            + ", and is not radial about any point. In "
            + dimensions
            + " dimensions the integrals separate only for a sum of radial functions and functions of one coordinate.");
  }
}

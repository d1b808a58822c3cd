package org.sogtnn.interactions.formula;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;

/**
 * A formula, as a tree of operations on numbers. Its variables are x, y, z and r, in that order.
 */
sealed interface Node {
  /** The names of the variables. */
  String VARIABLES = "xyzr";

  /** The index of r. */
  int RADIUS = 3;

  double at(double[] variables);

  /** Returns its operands. */
  default List<Node> parts() {
    return List.of();
  }

  /** Returns whether it holds the variable of this index. */
  default boolean uses(int variable) {
    for (Node part : parts()) {
      if (part.uses(variable)) {
        return true;
      }
    }
    return false;
  }

  default boolean isConstant() {
    return IntStream.rangeClosed(0, RADIUS).noneMatch(this::uses);
  }

  /** Returns its value at a point, where r is the distance from the origin. */
  default double at(Point point) {
    return at(new double[] {point.x(), point.y(), point.z(), point.length()});
  }

  record Constant(double value) implements Node {
    @Override
    public double at(double[] variables) {
      return value;
    }
  }

  record Variable(int index) implements Node {
    @Override
    public double at(double[] variables) {
      return variables[index];
    }

    @Override
    public boolean uses(int variable) {
      return variable == index;
    }
  }

  /** A sum of any length, which is added from the left. */
  record Sum(List<Node> parts) implements Node {
    @Override
    public double at(double[] variables) {
      double sum = parts.get(0).at(variables);
      for (int k = 1; k < parts.size(); k++) {
        sum += parts.get(k).at(variables);
      }
      return sum;
    }
  }

  /** An operator or a function of two arguments. A function of one ignores the second. */
  record Call(String name, DoubleBinaryOperator operation, Node left, Node right) implements Node {
    @Override
    public double at(double[] variables) {
      return operation.applyAsDouble(left.at(variables), right.at(variables));
    }

    @Override
    public List<Node> parts() {
      return List.of(left, right);
    }
  }

  /** One of two values. The other is not computed, so it may be undefined there. */
  record Conditional(Node condition, Node whenTrue, Node otherwise) implements Node {
    @Override
    public double at(double[] variables) {
      return (condition.at(variables) != 0 ? whenTrue : otherwise).at(variables);
    }

    @Override
    public List<Node> parts() {
      return List.of(condition, whenTrue, otherwise);
    }
  }
}

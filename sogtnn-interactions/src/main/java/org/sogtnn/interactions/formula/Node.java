package org.sogtnn.interactions.formula;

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

  /** Returns whether it holds the variable of this index. */
  boolean uses(int variable);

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

    @Override
    public boolean uses(int variable) {
      return false;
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

  /** An operator or a function of two arguments. A function of one ignores the second. */
  record Call(String name, DoubleBinaryOperator operation, Node left, Node right) implements Node {
    @Override
    public double at(double[] variables) {
      return operation.applyAsDouble(left.at(variables), right.at(variables));
    }

    @Override
    public boolean uses(int variable) {
      return left.uses(variable) || right.uses(variable);
    }
  }

  /** One of two values. The other is not computed, so it may be undefined there. */
  record Conditional(Node condition, Node whenTrue, Node otherwise) implements Node {
    @Override
    public double at(double[] variables) {
      return (condition.at(variables) != 0 ? whenTrue : otherwise).at(variables);
    }

    @Override
    public boolean uses(int variable) {
      return condition.uses(variable) || whenTrue.uses(variable) || otherwise.uses(variable);
    }
  }
}

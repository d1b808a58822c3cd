package org.sogtnn.core.formula;

import java.util.ArrayList;
import java.util.List;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * One recorded operation, which adds to its target: a value is the sum of all that is written to
 * it. Each kind does what the instruction of the same name does, on values in place of registers.
 */
sealed interface Write {
  /** Returns what it adds to, or {@link Value#ONE} if it yields a result of the whole program. */
  Value target();

  /** Returns the values that it reads. */
  default List<Value> sources() {
    return List.of();
  }

  record Product(double factor, Value left, Value right) {}

  /** The start of a piece of the formula. It does nothing, but no write is moved across it. */
  record Boundary() implements Write {
    @Override
    public Value target() {
      return Value.ONE;
    }
  }

  record Load(Value target, Side side, int feature) implements Write {}

  record Weight(Value target, int index) implements Write {}

  record Sum(Value target, List<Product> products) implements Write {
    @Override
    public List<Value> sources() {
      List<Value> sources = new ArrayList<>(2 * products.size());
      for (Product product : products) {
        sources.add(product.left);
        sources.add(product.right);
      }
      return sources;
    }
  }

  record Dot(Value target, int length, Product product) implements Write {
    @Override
    public List<Value> sources() {
      return List.of(product.left, product.right);
    }
  }

  /** A write that reads one value. */
  sealed interface OfOne extends Write {
    Value source();

    @Override
    default List<Value> sources() {
      return List.of(source());
    }
  }

  record Dense(Value target, double[][] matrix, Value source) implements OfOne {}

  record Apply(Value target, Unary function, Value source) implements OfOne {}

  record Series(Value target, double[] coefficients, Value source) implements OfOne {}

  record Output(Value target, int index, Value source) implements OfOne {}

  record Scatter(Value target, Side side, int feature, Value source) implements OfOne {}
}

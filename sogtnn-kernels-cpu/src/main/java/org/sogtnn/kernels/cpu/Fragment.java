package org.sogtnn.kernels.cpu;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sogtnn.kernels.cpu.Shape.Term;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Product;
import org.sogtnn.spi.kernel.Instruction.Unary;

/** Consecutive instructions on single numbers, as a shape and the two tables that it reads. */
record Fragment(Shape shape, int[] addresses, double[] factors) {

  /** The exponential and the series are loops, which the interpreter already runs at full speed. */
  static boolean holds(Instruction instruction) {
    return Chain.holds(instruction)
        || (instruction instanceof Instruction.Apply apply && apply.function() != Unary.EXP);
  }

  /**
   * Returns the fragment of some instructions.
   *
   * @param neededLater whether the result of the instruction at an index is read after the last one
   * @param address where a register begins in a block's array
   */
  static Fragment of(
      List<Instruction> instructions, IntPredicate neededLater, IntUnaryOperator address) {
    var builder = new Builder(address);
    for (int index = 0; index < instructions.size(); index++) {
      int target = builder.add(instructions.get(index));
      if (neededLater.test(index)) {
        builder.store(target);
      }
    }
    return new Fragment(
        new Shape(builder.operations),
        builder.addresses.build().toArray(),
        builder.factors.build().toArray());
  }

  void run(Routine routine, Block block) {
    routine.run(block.registers(), addresses, factors);
  }

  private static final class Builder {
    private final IntUnaryOperator address;
    private final List<Shape.Operation> operations = new ArrayList<>();
    private final IntStream.Builder addresses = IntStream.builder();
    private final DoubleStream.Builder factors = DoubleStream.builder();
    private final Map<Integer, Integer> valueInRegister = new HashMap<>(Map.of(0, Shape.ONE));
    private int values;

    Builder(IntUnaryOperator address) {
      this.address = address;
    }

    /** Adds an instruction, and returns its target. */
    int add(Instruction instruction) {
      if (instruction instanceof Instruction.Apply apply) {
        define(apply.target(), new Shape.Inverse(apply.function(), value(apply.source())));
        return apply.target();
      }
      Instruction.Sum sum = (Instruction.Sum) instruction;
      List<Term> terms = new ArrayList<>();
      if (sum.add()) {
        factors.add(1);
        terms.add(new Term(value(sum.target()), Shape.ONE));
      }
      for (Product product : sum.products()) {
        factors.add(product.factor());
        terms.add(new Term(value(product.left()), value(product.right())));
      }
      define(sum.target(), new Shape.Total(terms));
      return sum.target();
    }

    void store(int register) {
      operations.add(new Shape.Store(value(register)));
      addresses.add(address.applyAsInt(register));
    }

    private int value(int register) {
      Integer known = valueInRegister.get(register);
      if (known != null) {
        return known;
      }
      addresses.add(address.applyAsInt(register));
      return define(register, new Shape.Read());
    }

    private int define(int register, Shape.Operation operation) {
      operations.add(operation);
      valueInRegister.put(register, values);
      return values++;
    }
  }
}

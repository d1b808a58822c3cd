package org.sogtnn.kernels.cpu;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Product;
import org.sogtnn.spi.kernel.Instruction.Sum;

/**
 * Consecutive sums of single registers as one flat list of products, since such sums are too short
 * to pay for loops of their own. Each product is (left, right, target): it is added to a running
 * sum, which is stored and cleared unless the target is {@link #MORE}.
 */
record Chain(int[] code, double[] factors) {
  static final int MORE = -1;

  static boolean holds(Instruction instruction) {
    return instruction instanceof Sum sum && sum.length() == 1 && !sum.products().isEmpty();
  }

  static Chain of(List<Instruction> instructions, IntUnaryOperator address) {
    IntStream.Builder code = IntStream.builder();
    DoubleStream.Builder factors = DoubleStream.builder();
    for (Instruction instruction : instructions) {
      Sum sum = (Sum) instruction;
      int target = address.applyAsInt(sum.target());
      if (sum.add()) {
        code.add(target).add(address.applyAsInt(0)).add(MORE);
        factors.add(1);
      }
      int left = sum.products().size();
      for (Product product : sum.products()) {
        code.add(address.applyAsInt(product.left())).add(address.applyAsInt(product.right()));
        code.add(--left == 0 ? target : MORE);
        factors.add(product.factor());
      }
    }
    return new Chain(code.build().toArray(), factors.build().toArray());
  }
}

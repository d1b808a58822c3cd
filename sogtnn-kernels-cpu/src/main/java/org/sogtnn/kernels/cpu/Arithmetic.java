package org.sogtnn.kernels.cpu;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Dot;
import org.sogtnn.spi.kernel.Instruction.Product;
import org.sogtnn.spi.kernel.Instruction.Sum;

/**
 * Consecutive sums and dot products, flattened so that one loop runs them without calls.
 *
 * <p>Each is a header (target, length, count, add) and {@code count} products (left, left stride,
 * right, right stride), with one factor to a product. A dot product has the count {@link #DOT} and
 * one product. Addresses and strides are array indices. In a sum, a repeated operand is the left
 * one, and products with the same strides are neighbours.
 */
record Arithmetic(int[] code, double[] factors) {
  static final int DOT = -1;

  static boolean holds(Instruction instruction) {
    return instruction instanceof Sum || instruction instanceof Dot;
  }

  static Arithmetic of(List<Instruction> instructions, int width, IntUnaryOperator address) {
    IntStream.Builder code = IntStream.builder();
    DoubleStream.Builder factors = DoubleStream.builder();
    for (Instruction instruction : instructions) {
      List<Product> products;
      if (instruction instanceof Sum sum) {
        products =
            sum.products().stream()
                .map(Arithmetic::repeatedLeft)
                .sorted(
                    Comparator.comparingInt(
                        product -> product.leftStride() + product.rightStride()))
                .toList();
        code.add(address.applyAsInt(sum.target())).add(sum.length());
        code.add(products.size()).add(sum.add() ? 1 : 0);
      } else {
        Dot dot = (Dot) instruction;
        products = List.of(dot.product());
        code.add(address.applyAsInt(dot.target())).add(dot.length());
        code.add(DOT).add(dot.add() ? 1 : 0);
      }
      for (Product product : products) {
        code.add(address.applyAsInt(product.left())).add(product.leftStride() * width);
        code.add(address.applyAsInt(product.right())).add(product.rightStride() * width);
        factors.add(product.factor());
      }
    }
    return new Arithmetic(code.build().toArray(), factors.build().toArray());
  }

  private static Product repeatedLeft(Product product) {
    return product.leftStride() <= product.rightStride()
        ? product
        : new Product(
            product.factor(),
            product.right(),
            product.rightStride(),
            product.left(),
            product.leftStride());
  }
}

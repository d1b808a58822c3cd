package org.sogtnn.kernels.cpu;

import java.util.List;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * A stretch of arithmetic on single numbers, without its addresses and its factors. A formula that
 * sums over permutations repeats a few shapes many times, so each needs to be compiled only once.
 *
 * <p>Every operation but a store defines a value, and values are numbered in that order. Each read
 * and each store takes the next of a table of addresses, and each term the next of a table of
 * factors.
 */
record Shape(List<Operation> operations) {
  /** The number that stands for the constant 1. */
  static final int ONE = -1;

  /** One step of a shape. */
  sealed interface Operation {}

  /** Defines the content of a register. */
  record Read() implements Operation {}

  /** Defines the sum of the terms, which are added in order. */
  record Total(List<Term> terms) implements Operation {}

  /** Defines 1/x or 1/√x of a value. */
  record Inverse(Unary function, int value) implements Operation {}

  /** Writes a value to a register. */
  record Store(int value) implements Operation {}

  /** The product of a factor and two values. */
  record Term(int left, int right) {}
}

package org.sogtnn.core.formula;

import java.util.Objects;

/**
 * Consecutive numbers of one intermediate result in a {@link Graph}. In a product with a longer
 * value, a single number is repeated to that length.
 */
public record Value(Node node, int offset, int length) {
  /** The number 1. */
  public static final Value ONE = new Value(new Node(1), 0, 1);

  /** One intermediate result, a vector. Two nodes are equal only if they are the same object. */
  public static final class Node {
    final int length;

    Node(int length) {
      this.length = length;
    }
  }

  /** Returns a part of these numbers. */
  public Value slice(int from, int count) {
    return new Value(node, offset + Objects.checkFromIndexSize(from, count, length), count);
  }

  /** Returns one of these numbers. */
  public Value at(int index) {
    return slice(index, 1);
  }

  static Value fresh(int length) {
    return new Value(new Node(length), 0, length);
  }
}

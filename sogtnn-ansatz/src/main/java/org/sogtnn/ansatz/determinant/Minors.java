package org.sogtnn.ansatz.determinant;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;

/**
 * The minors of a matrix of orbital overlaps. Nothing is divided, so they and their derivatives
 * hold where the matrix is singular, as it is between orbitals of different parity.
 */
final class Minors {
  /** Up to this size, expansions along a row that share their minors are the cheaper way. */
  private static final int LARGEST_EXPANSION = 6;

  private final Graph graph;
  private final Function<Transition, Value> entry;
  private final Map<Long, Value> known = new HashMap<>();

  Minors(Graph graph, Function<Transition, Value> entry) {
    this.graph = graph;
    this.entry = entry;
  }

  /** Returns the determinant over the rows and columns whose bits are set, both ascending. */
  Value of(int rows, int columns) {
    if (rows == 0) {
      return Value.ONE;
    }
    long key = (long) rows << Integer.SIZE | columns;
    Value value = known.get(key);
    if (value == null) {
      value =
          Integer.bitCount(rows) <= LARGEST_EXPANSION
              ? expand(rows, columns)
              : bird(bits(rows), bits(columns));
      known.put(key, value);
    }
    return value;
  }

  static int[] bits(int mask) {
    return BitSet.valueOf(new long[] {mask}).stream().toArray();
  }

  private Value expand(int rows, int columns) {
    int row = Integer.numberOfTrailingZeros(rows);
    Graph.Sum sum = graph.sum();
    int sign = 1;
    for (int column : bits(columns)) {
      sum.add(
          sign,
          entry.apply(new Transition(row, column)),
          of(rows ^ (1 << row), columns ^ (1 << column)));
      sign = -sign;
    }
    return sum.value();
  }

  /**
   * Bird's O(n⁴) algorithm. Starting from X = A, it repeats X ← μ(X)A n - 1 times, where μ keeps
   * what lies above the diagonal and puts -Σ_(j>i) X_jj on it. Then det A = ±X_00.
   */
  private Value bird(int[] rows, int[] columns) {
    int size = rows.length;
    BiFunction<Integer, Integer, Value> matrix =
        (i, j) -> entry.apply(new Transition(rows[i], columns[j]));
    BiFunction<Integer, Integer, Value> current = matrix;
    for (int round = 1; round < size; round++) {
      Value[][] next = new Value[size][size];
      Value below = graph.sum().value();
      for (int i = size - 1; i >= 0; i--) {
        for (int j = i; j < size; j++) {
          Graph.Sum sum = graph.sum().add(-1, below, matrix.apply(i, j));
          for (int k = i + 1; k < size; k++) {
            sum.add(1, current.apply(i, k), matrix.apply(k, j));
          }
          next[i][j] = sum.value();
        }
        below = graph.sum().add(1, below).add(1, current.apply(i, i)).value();
      }
      current = (i, j) -> next[i][j];
    }
    return graph.sum().add(size % 2 == 1 ? 1 : -1, current.apply(0, 0)).value();
  }
}

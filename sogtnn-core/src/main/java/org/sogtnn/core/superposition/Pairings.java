package org.sogtnn.core.superposition;

import java.util.Iterator;
import java.util.stream.IntStream;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/** Lists of pairs of terms, in the orders that kernels read fastest. */
public final class Pairings {
  /** The most pairs in a batch: enough to keep any device busy, and 4 MB for each output. */
  static final int BATCH = 1 << 19;

  private Pairings() {}

  /** Returns each unordered pair once: (s, s + d mod rank), with s running fastest. */
  public static Pairs all(int rank) {
    return diagonals(rank, 0, rank);
  }

  /**
   * Returns the pairs of {@link #all} in batches of whole diagonals d. Each is built when it is
   * reached, so that the lists and their results take little memory beside the matrices.
   */
  public static Iterable<Pairs> batches(int rank) {
    int count = Math.max(1, BATCH / rank);
    return () ->
        new Iterator<>() {
          private int first;

          @Override
          public boolean hasNext() {
            return first <= rank / 2;
          }

          @Override
          public Pairs next() {
            first += count;
            return diagonals(rank, first - count, count);
          }
        };
  }

  private static Pairs diagonals(int rank, int first, int count) {
    int size = Math.min(count * rank, rank * (rank + 1) / 2 - first * rank);
    var pairs = new Pairs(new int[size], new int[size]);
    for (int q = 0, d = first; q < size; d++) {
      for (int s = 0; s < rank && q < size; s++, q++) {
        pairs.bra()[q] = s;
        pairs.ket()[q] = s + d < rank ? s + d : s + d - rank;
      }
    }
    return pairs;
  }

  /** Writes one batch's values into a symmetric matrix, row by row. */
  static void fill(double[][] matrix, Pairs batch, double[] values) {
    int rank = matrix.length;
    int first = batch.ket()[0];
    for (int s = 0; s < rank; s++) {
      double[] row = matrix[s];
      for (int d = first, q = 0; q < values.length; d++, q += rank) {
        if (q + s < values.length) {
          row[s + d < rank ? s + d : s + d - rank] = values[q + s];
        }
        int t = s >= d ? s - d : s - d + rank;
        if (q + t < values.length) {
          row[t] = values[q + t];
        }
      }
    }
  }

  /** Returns α_s α_t for each pair, doubled off the diagonal. */
  public static double[] weights(Pairs pairs, double[] alpha) {
    double[] weights = new double[pairs.size()];
    for (int q = 0; q < weights.length; q++) {
      int s = pairs.bra()[q];
      int t = pairs.ket()[q];
      weights[q] = alpha[s] * alpha[t] * (s == t ? 1 : 2);
    }
    return weights;
  }

  /** Returns (t, t) for each term in a range. */
  public static Pairs diagonal(int from, int to) {
    int[] terms = IntStream.range(from, to).toArray();
    return new Pairs(terms, terms);
  }

  /** Returns every term in the first range with every term in the second, the second fastest. */
  public static Pairs between(int braFrom, int braTo, int ketFrom, int ketTo) {
    int kets = ketTo - ketFrom;
    int size = (braTo - braFrom) * kets;
    return new Pairs(
        IntStream.range(0, size).map(q -> braFrom + q / kets).toArray(),
        IntStream.range(0, size).map(q -> ketFrom + q % kets).toArray());
  }
}

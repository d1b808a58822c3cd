package org.sogtnn.core.superposition;

import java.util.stream.IntStream;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/** Lists of pairs of terms, in the orders that kernels read fastest. */
public final class Pairings {
  private Pairings() {}

  /** Returns each unordered pair once: (s, s + d mod rank), with s running fastest. */
  public static Pairs all(int rank) {
    int size = rank * (rank + 1) / 2;
    var pairs = new Pairs(new int[size], new int[size]);
    for (int q = 0, d = 0; q < size; d++) {
      for (int s = 0; s < rank && q < size; s++, q++) {
        pairs.bra()[q] = s;
        pairs.ket()[q] = s + d < rank ? s + d : s + d - rank;
      }
    }
    return pairs;
  }

  /** Returns the symmetric matrix of values in the order of {@link #all}. */
  static double[][] matrix(double[] values, int rank) {
    double[][] matrix = new double[rank][];
    for (int s = 0; s < rank; s++) {
      double[] row = new double[rank];
      for (int d = 0, q = s; q < values.length; d++, q += rank) {
        row[s + d < rank ? s + d : s + d - rank] = values[q];
      }
      for (int d = 1; d <= rank / 2; d++) {
        int t = s >= d ? s - d : s - d + rank;
        if (d * rank + t < values.length) {
          row[t] = values[d * rank + t];
        }
      }
      matrix[s] = row;
    }
    return matrix;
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
  static Pairs between(int braFrom, int braTo, int ketFrom, int ketTo) {
    int kets = ketTo - ketFrom;
    int size = (braTo - braFrom) * kets;
    return new Pairs(
        IntStream.range(0, size).map(q -> braFrom + q / kets).toArray(),
        IntStream.range(0, size).map(q -> ketFrom + q % kets).toArray());
  }
}

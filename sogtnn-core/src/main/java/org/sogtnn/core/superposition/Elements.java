package org.sogtnn.core.superposition;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/** Matrix elements between terms, each symmetric in the two, and their derivatives. */
public interface Elements extends AutoCloseable {
  /** Returns [output][pair], from features [feature][term]. */
  double[][] values(double[][] features, Pairs pairs);

  /** Returns the derivative of Σ weights[output][pair] · value by each [feature][term]. */
  double[][] gradient(double[][] features, Pairs pairs, double[][] weights);

  @Override
  void close();

  /** Returns each output as a full matrix. */
  default List<double[][]> matrices(double[][] features) {
    int rank = features[0].length;
    Pairs pairs = Pairings.all(rank);
    return Arrays.stream(values(features, pairs))
        .map(values -> Pairings.matrix(values, rank))
        .toList();
  }

  /**
   * Returns αᵀMα / αᵀSα for the matrix M of each output after the first, which is the overlap S.
   */
  default double[] means(double[][] features, double[] alpha) {
    Pairs pairs = Pairings.all(alpha.length);
    double[] weights = Pairings.weights(pairs, alpha);
    double[][] values = values(features, pairs);
    double norm = Matrices.dot(values[0], weights);
    return Arrays.stream(values)
        .skip(1)
        .mapToDouble(row -> Matrices.dot(row, weights) / norm)
        .toArray();
  }

  /** Returns the elements that a formula defines. Its programs are built on first use. */
  static Elements of(Supplier<Graph> formula, Engine engine) {
    return new CompiledElements(formula, engine);
  }
}

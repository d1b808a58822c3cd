package org.sogtnn.core.superposition;

import java.util.ArrayList;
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
    List<double[][]> matrices = new ArrayList<>();
    for (Pairs batch : Pairings.batches(rank)) {
      double[][] values = values(features, batch);
      for (int output = 0; output < values.length; output++) {
        if (output == matrices.size()) {
          matrices.add(new double[rank][rank]);
        }
        Pairings.fill(matrices.get(output), batch, values[output]);
      }
    }
    return matrices;
  }

  /**
   * Returns αᵀMα / αᵀSα for the matrix M of each output after the first, which is the overlap S.
   */
  default double[] means(double[][] features, double[] alpha) {
    double[] sums = new double[0];
    for (Pairs batch : Pairings.batches(alpha.length)) {
      double[] weights = Pairings.weights(batch, alpha);
      double[][] values = values(features, batch);
      sums = Arrays.copyOf(sums, values.length);
      for (int output = 0; output < values.length; output++) {
        sums[output] += Matrices.dot(values[output], weights);
      }
    }
    double norm = sums[0];
    return Arrays.stream(sums).skip(1).map(sum -> sum / norm).toArray();
  }

  /** Returns the elements that a formula defines. Its programs are built on first use. */
  static Elements of(Supplier<Graph> formula, Engine engine) {
    return new CompiledElements(formula, engine);
  }
}

package org.sogtnn.kernels.aparapi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairKernel.Harvest;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/** Runs a kernel on parts of the work, where the whole does not fit the device's buffers. */
final class Splitting {
  private Splitting() {}

  /** Runs with a table that has only the columns of these pairs' terms. */
  static Harvest withOwnColumns(
      PairKernel kernel, double[][] features, Pairs pairs, double[][] weights) {
    int count = pairs.size();
    int[] terms = IntStream.concat(IntStream.of(pairs.bra()), IntStream.of(pairs.ket())).toArray();
    double[][] columns =
        Arrays.stream(features)
            .map(row -> IntStream.of(terms).mapToDouble(term -> row[term]).toArray())
            .toArray(double[][]::new);
    var own =
        new Pairs(IntStream.range(0, count).toArray(), IntStream.range(count, 2 * count).toArray());
    Harvest part = kernel.run(columns, own, weights);
    double[][] sums = new double[part.sums().length][features[0].length];
    for (int feature = 0; feature < sums.length; feature++) {
      for (int column = 0; column < terms.length; column++) {
        sums[feature][terms[column]] += part.sums()[feature][column];
      }
    }
    return new Harvest(part.outputs(), sums);
  }

  static Harvest inHalves(PairKernel kernel, double[][] features, Pairs pairs, double[][] weights) {
    int half = pairs.size() / 2;
    Harvest first = range(kernel, features, pairs, weights, 0, half);
    Harvest second = range(kernel, features, pairs, weights, half, pairs.size());
    double[][] outputs = new double[first.outputs().length][];
    for (int k = 0; k < outputs.length; k++) {
      outputs[k] = Arrays.copyOf(first.outputs()[k], pairs.size());
      System.arraycopy(second.outputs()[k], 0, outputs[k], half, pairs.size() - half);
    }
    for (int feature = 0; feature < first.sums().length; feature++) {
      for (int term = 0; term < features[0].length; term++) {
        first.sums()[feature][term] += second.sums()[feature][term];
      }
    }
    return new Harvest(outputs, first.sums());
  }

  private static Harvest range(
      PairKernel kernel, double[][] features, Pairs pairs, double[][] weights, int from, int to) {
    return kernel.run(
        features,
        new Pairs(
            Arrays.copyOfRange(pairs.bra(), from, to), Arrays.copyOfRange(pairs.ket(), from, to)),
        Arrays.stream(weights)
            .map(row -> Arrays.copyOfRange(row, from, to))
            .toArray(double[][]::new));
  }
}

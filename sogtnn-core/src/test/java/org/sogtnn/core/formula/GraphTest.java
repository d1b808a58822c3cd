package org.sogtnn.core.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.core.Fixtures;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.PairKernel;

/** Random formulas against plain arithmetic, and their gradients against finite differences. */
class GraphTest {
  private static final int LENGTH = 3;
  private static final PairKernel.Pairs PAIRS =
      new PairKernel.Pairs(new int[] {0, 1, 1}, new int[] {1, 1, 0});

  /** A vector in a formula, and the numbers that it must hold for one pair of terms. */
  private record Known(Value value, double[] numbers) {}

  /** Writes a formula that depends on the seed alone, and returns what its two outputs must be. */
  private static double[] write(Graph graph, long seed, double[] bra, double[] ket) {
    var random = new Random(seed);
    List<Known> shared =
        List.of(
            new Known(graph.load(Instruction.Side.BRA, 0, LENGTH), bra),
            new Known(graph.load(Instruction.Side.KET, 0, LENGTH), ket));
    double[] outputs = new double[2];
    for (int piece = 0; piece < 2; piece++) {
      graph.nextPiece();
      List<Known> known = new ArrayList<>(shared);
      for (int step = 0; step < 8; step++) {
        Known next =
            combine(
                graph,
                known.get(known.size() - 1 - random.nextInt(2)),
                known.get(random.nextInt(known.size())),
                random);
        known.add(next);
        int entry = random.nextInt(LENGTH);
        graph.output(step % 2, 0.5, next.value.at(entry));
        outputs[step % 2] += 0.5 * next.numbers[entry];
      }
    }
    return outputs;
  }

  private static Known combine(Graph graph, Known a, Known b, Random random) {
    double square = MathArrays.linearCombination(b.numbers, b.numbers);
    switch (random.nextInt(5)) {
      case 0:
        return new Known(
            graph.sum().add(0.7, a.value, b.value).add(-1, a.value).add(0.2).value(),
            IntStream.range(0, LENGTH)
                .mapToDouble(i -> 0.7 * a.numbers[i] * b.numbers[i] - a.numbers[i] + 0.2)
                .toArray());
      case 1:
        double[][] matrix = Matrices.of(LENGTH, LENGTH, (i, j) -> random.nextDouble() - 0.5);
        return new Known(
            graph.dense(matrix, a.value),
            Arrays.stream(matrix)
                .mapToDouble(row -> MathArrays.linearCombination(row, a.numbers))
                .toArray());
      case 2:
        Value exponent = graph.sum().add(-1, graph.dot(b.value, b.value)).value();
        return scaled(graph, a, graph.apply(Instruction.Unary.EXP, exponent), Math.exp(-square));
      case 3:
        return scaled(
            graph,
            a,
            graph.apply(Instruction.Unary.RECIPROCAL, onePlusSquare(graph, b)),
            1 / (1 + square));
      default:
        double x = 1 / Math.sqrt(1 + square);
        Value root = graph.apply(Instruction.Unary.INVERSE_ROOT, onePlusSquare(graph, b));
        return scaled(
            graph,
            a,
            graph.series(new double[] {0, 0.3, 0, 0.5}, root),
            0.3 * x + 0.5 * (4 * x * x - 3) * x);
    }
  }

  private static Value onePlusSquare(Graph graph, Known vector) {
    return graph.sum().add(1).add(1, graph.dot(vector.value, vector.value)).value();
  }

  private static Known scaled(Graph graph, Known vector, Value factor, double number) {
    return new Known(graph.times(vector.value, factor), MathArrays.scale(number, vector.numbers));
  }

  private static double weightedSum(long seed, double[][] terms, double[][] weights) {
    double sum = 0;
    for (int q = 0; q < PAIRS.size(); q++) {
      double[] outputs = write(new Graph(), seed, terms[PAIRS.bra()[q]], terms[PAIRS.ket()[q]]);
      sum += weights[0][q] * outputs[0] + weights[1][q] * outputs[1];
    }
    return sum;
  }

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFormulaHasItsValuesAndItsGradient(int seed) {
    var random = new Random(-seed);
    double[][] terms = Matrices.of(2, LENGTH, (t, i) -> random.nextDouble() - 0.5);
    double[][] weights = Matrices.of(2, PAIRS.size(), (k, q) -> random.nextGaussian());
    var graph = new Graph();
    double[] expected = write(graph, seed, terms[0], terms[1]);
    try (Elements elements = Elements.of(() -> graph, Fixtures.ENGINE)) {
      double[][] values = elements.values(Matrices.transpose(terms), PAIRS);
      assertArrayEquals(expected, Matrices.transpose(values)[0], 1e-12);
      double[][] gradient = elements.gradient(Matrices.transpose(terms), PAIRS, weights);
      double step = 1e-5;
      for (int t = 0; t < terms.length; t++) {
        for (int i = 0; i < LENGTH; i++) {
          terms[t][i] += step;
          double above = weightedSum(seed, terms, weights);
          terms[t][i] -= 2 * step;
          double below = weightedSum(seed, terms, weights);
          terms[t][i] += step;
          assertEquals((above - below) / (2 * step), gradient[i][t], 1e-6);
        }
      }
    }
  }
}

package org.sogtnn.ansatz.determinant;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Pairings;
import org.sogtnn.core.symmetry.Permutations;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.testkit.Problems;

/** Löwdin's rules against explicit sums over permutations. */
class LowdinTest {
  private static final Engine ENGINE =
      Problems.of(QuantumSystem.atom("H"), "sog", new Problem.Goal("none", 0, 1e-3, true)).engine();
  private static final PairKernel.Pairs ONE_PAIR = Pairings.all(1);

  /** Stand-ins for the one-body and two-body integrals. */
  private static double oneBody(int i, int j) {
    return Math.sin(1 + 3 * i + 7 * j);
  }

  private static double twoBody(int i, int j, int k, int l) {
    return Math.cos(i + 2.3 * j + 5 * k + 0.7 * l * l);
  }

  /** The entries of the overlap matrix are the features of one term. */
  private static Elements elements(Exchange exchange) {
    int n = exchange.electrons();
    var graph = new Graph();
    Value entries = graph.load(Side.BRA, 0, n * n);
    var lowdin =
        new Lowdin(graph, transition -> entries.at(transition.bra() * n + transition.ket()));
    graph.output(0, 1, lowdin.overlap(exchange));
    lowdin
        .oneBody(exchange)
        .forEach((c, weight) -> graph.output(1, oneBody(c.bra(), c.ket()), weight));
    lowdin
        .twoBody(exchange)
        .forEach(
            (c, weight) ->
                graph.output(
                    1,
                    twoBody(c.first().bra(), c.first().ket(), c.second().bra(), c.second().ket()),
                    weight));
    return Elements.of(() -> graph, ENGINE);
  }

  private static double[] bruteForce(double[][] overlap, int up) {
    int n = overlap.length;
    double[] sums = new double[2];
    for (int[] order : Permutations.all(n)) {
      if (IntStream.range(0, up).allMatch(i -> order[i] < up)) {
        int sign = Permutations.sign(order);
        sums[0] += sign * rest(overlap, order, -1, -1);
        for (int i = 0; i < n; i++) {
          sums[1] += sign * oneBody(i, order[i]) * rest(overlap, order, i, -1);
          for (int k = i + 1; k < n; k++) {
            sums[1] += sign * twoBody(i, order[i], k, order[k]) * rest(overlap, order, i, k);
          }
        }
      }
    }
    return sums;
  }

  private static double rest(double[][] overlap, int[] order, int first, int second) {
    return IntStream.range(0, order.length)
        .filter(i -> i != first && i != second)
        .mapToDouble(i -> overlap[i][order[i]])
        .reduce(1, (a, b) -> a * b);
  }

  private static double[][] features(double[][] matrix) {
    return Arrays.stream(matrix)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(x -> new double[] {x})
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,0", "2,0,1", "2,1,0", "2,2,1", "3,2,2", "4,0,2", "4,3,1", "4,1,3", "7,0,0", "7,0,1"
  })
  void matchesPermutationsEvenWhenSingular(int up, int down, int defect) {
    int n = up + down;
    var random = new Random(n + defect);
    double[][] overlap = Matrices.of(n, n, (i, j) -> i < defect ? 0 : random.nextDouble(-1, 1));
    try (Elements elements =
        elements(
            Exchange.determinants(
                new QuantumSystem(1, List.of(), n, up - down + 1, List.of(1.0))))) {
      double[] expected = bruteForce(overlap, up);
      double[][] values = elements.values(features(overlap), ONE_PAIR);
      assertArrayEquals(expected, new double[] {values[0][0], values[1][0]}, 1e-11);
      // Each element is linear in each entry, so a difference quotient is its exact derivative.
      double[][] gradient =
          elements.gradient(features(overlap), ONE_PAIR, new double[][] {{0.3}, {1}});
      overlap[0][up - 1] += 1;
      double[] moved = bruteForce(overlap, up);
      assertEquals(
          0.3 * (moved[0] - expected[0]) + moved[1] - expected[1], gradient[up - 1][0], 1e-10);
    }
  }

  @Test
  void largeMinorsMatchElimination() {
    int n = 12;
    var random = new Random(5);
    double[][] matrix =
        Matrices.of(n, n, (i, j) -> (i == j ? 1 : 0) + random.nextDouble(-0.3, 0.3));
    var graph = new Graph();
    Value entries = graph.load(Side.BRA, 0, n * n);
    graph.output(
        0,
        1,
        new Minors(graph, transition -> entries.at(transition.bra() * n + transition.ket()))
            .of((1 << n) - 1, (1 << n) - 1));
    assertTrue(graph.values().instructions().size() < n * n * n, "the cost is polynomial");
    try (Elements elements = Elements.of(() -> graph, ENGINE)) {
      assertEquals(
          new LUDecomposition(MatrixUtils.createRealMatrix(matrix)).getDeterminant(),
          elements.values(features(matrix), ONE_PAIR)[0][0],
          1e-11);
    }
  }
}

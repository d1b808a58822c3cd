package org.sogtnn.core.superposition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.core.Fixtures;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.parametric.Jitter;
import org.sogtnn.spi.kernel.Instruction;

/**
 * The harmonic oscillator in coherent states exp(-(x - a)²/2). Two of them have the overlap S =
 * exp(-(a - b)²/4) and the element H = S (1 + ab)/2, and the levels are n + ½.
 */
class SuperpositionTest {
  private static Graph coherentStates() {
    var graph = new Graph();
    Value a = graph.load(Instruction.Side.BRA, 0, 1);
    Value b = graph.load(Instruction.Side.KET, 0, 1);
    Value exponent = graph.sum().add(-0.25, a, a).add(0.5, a, b).add(-0.25, b, b).value();
    Value overlap = graph.apply(Instruction.Unary.EXP, exponent);
    graph.output(Superposition.OVERLAP, 1, overlap);
    graph.output(
        Superposition.HAMILTONIAN,
        0.5,
        graph.times(overlap, graph.sum().add(1).add(1, a, b).value()));
    return graph;
  }

  private static Superposition oscillator(int state, boolean averaged, double softness) {
    return new Superposition(
        Elements.of(SuperpositionTest::coherentStates, Fixtures.ENGINE),
        new Superposition.Rules(state, averaged, softness, 1e-12, 1),
        Fixtures.ENGINE,
        0);
  }

  private static double[][] features(List<double[]> terms) {
    return Matrices.transpose(terms.toArray(double[][]::new));
  }

  private static Growth<double[]> growth(Superposition superposition) {
    var proposals =
        new Jitter(SuperpositionTest::features, random -> new double[] {2 * random.nextGaussian()});
    return new Growth<>(superposition, proposals, 100);
  }

  /** The states at ±a give an even and an odd root, in closed form. */
  @Test
  void twoMirroredTermsHaveTheirClosedRoots() {
    double[][] features = {{-0.8, 0.8}};
    try (var even = oscillator(0, false, 1e-3);
        var odd = oscillator(1, false, 1e-3);
        var mean = oscillator(1, true, 1e-3)) {
      double lower = 0.5 + 0.32 * Math.tanh(0.32);
      double upper = 0.5 + 0.32 / Math.tanh(0.32);
      assertEquals(lower, even.settle(features).loss(), 1e-10);
      assertEquals(upper, odd.settle(features).loss(), 1e-10);
      assertEquals((lower + upper) / 2, mean.settle(features).loss(), 1e-10);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false, 1e-3", "2, false, 1e-3", "2, false, 0.5", "2, true, 1e-3"})
  void theGradientIsThatOfTheLoss(int state, boolean averaged, double softness) {
    double[][] features = {{-2.1, -0.7, 0.9, 2.6}};
    try (var superposition = oscillator(state, averaged, softness)) {
      double[] gradient = superposition.gradient(features, superposition.settle(features))[0];
      double step = 1e-5;
      for (int t = 0; t < gradient.length; t++) {
        double[][] moved = {features[0].clone()};
        moved[0][t] += step;
        double above = superposition.settle(moved).loss();
        moved[0][t] -= 2 * step;
        assertEquals((above - superposition.settle(moved).loss()) / (2 * step), gradient[t], 1e-7);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void growthAloneBoundsTheWantedLevelClosely(int state) {
    try (var superposition = oscillator(state, false, 1e-3)) {
      List<double[]> terms = growth(superposition).start(0, 10, new Random(state)).orElseThrow();
      double error = superposition.settle(features(terms)).root().value() - (state + 0.5);
      assertTrue(error > -1e-10 && error < 1e-3, "error " + error);
    }
  }

  @Test
  void shrinkingKeepsTheTermThatIsTheGroundState() {
    try (var superposition = oscillator(0, false, 1e-3)) {
      List<double[]> terms = List.of(new double[] {-2}, new double[] {0}, new double[] {1.5});
      assertArrayEquals(new double[] {0}, features(growth(superposition).shrink(terms, 1))[0]);
    }
  }
}

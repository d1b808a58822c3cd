package org.sogtnn.correlated;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Pairings;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.testkit.Problems;

class BoysTest {
  private static final int COUNT = 4000;

  /** Returns the mean and its slope, as [output][sample]. */
  private static double[][] evaluate(double[] variances, double[] squares) {
    var graph = new Graph();
    Value both = graph.load(Side.BRA, 0, 2);
    graph.output(0, 1, Boys.smearedCoulomb(graph, both.at(0), both.at(1)));
    graph.output(1, 1, Boys.smearedCoulombSlope(graph, both.at(0), both.at(1)));
    Problem problem =
        Problems.of(QuantumSystem.atom("H"), "sog", new Problem.Goal("none", 0, 1e-7, true));
    try (Elements elements = Elements.of(() -> graph, problem.engine())) {
      return elements.values(
          new double[][] {variances, squares}, Pairings.diagonal(0, variances.length));
    }
  }

  @Test
  void theMeanAndItsSlopeFollowTheErrorFunction() {
    var random = new Random(1);
    double[] variances = random.doubles(COUNT, -15, 15).map(Math::exp).toArray();
    double[] squares = new double[COUNT];
    for (int k = 0; k < COUNT; k++) {
      double t = k % 2 == 0 ? random.nextDouble(50) : Math.exp(random.nextDouble(-7, 30));
      squares[k] = 2 * variances[k] * t;
    }
    double[][] values = evaluate(variances, squares);
    for (int k = 0; k < COUNT; k++) {
      double t = squares[k] / (2 * variances[k]);
      double mean = Erf.erf(Math.sqrt(t)) / Math.sqrt(squares[k]);
      double slope =
          (Math.sqrt(2 / (Math.PI * variances[k])) * Math.exp(-t) - mean) / (2 * squares[k]);
      assertEquals(1, values[0][k] / mean, 2e-14, "t = " + t);
      assertEquals(1, values[1][k] / slope, 2e-11, "t = " + t);
    }
  }

  @Test
  void theyHaveTheirLimitsAtTheCentre() {
    double[][] values = evaluate(new double[] {1}, new double[] {0});
    assertEquals(Math.sqrt(2 / Math.PI), values[0][0], 1e-14);
    assertEquals(-Math.sqrt(2 / Math.PI) / 6, values[1][0], 1e-12);
  }
}

package org.sogtnn.correlated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Trial;
import org.sogtnn.testkit.Problems;

class ConditioningTest {
  @Test
  void twoElectronsHaveItInClosedForm() {
    // A = [[a + c, -c], [-c, a + c]] has A₁₁ (A⁻¹)₁₁ = (a + c)² / (a² + 2ac).
    double a = 0.7;
    double c = 5000;
    double[] term = {0.5 * Math.log(a + c), -c / (a + c), 0.5 * Math.log(a + c - c * c / (a + c))};
    Layout layout = new Layout(2, List.of(List.of(0, 1, 2)), List.of());
    assertEquals((a + c) * (a + c) / (a * a + 2 * a * c), layout.conditioning(term), 1e-6);
  }

  @Test
  void aTermWhoseIntegralsWouldBeRoundingErrorHasNoLoss() {
    Problem helium =
        Problems.of(QuantumSystem.atom("He"), "sog", new Problem.Goal("auto", 0, 1e-7, true));
    try (Trial trial =
        new CorrelatedModel(helium, new GaussianSectors(helium).all(true))
            .start(0, 3, new Random(1))
            .orElseThrow()) {
      double[] position = trial.position().clone();
      assertTrue(Double.isFinite(trial.evaluate(position, new double[position.length])));
      System.arraycopy(new double[] {7, 3, -6}, 0, position, 0, 3);
      assertEquals(Double.POSITIVE_INFINITY, trial.evaluate(position, new double[position.length]));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.03, 1e-4, 1e-8, 0})
  void nearlyDependentTermsNeverFallBelowTheExactEnergy(double spacing) {
    Problem hydrogen =
        Problems.of(QuantumSystem.atom("H"), "sog", new Problem.Goal("auto", 0, 1e-7, true));
    var model = new CorrelatedModel(hydrogen, new GaussianSectors(hydrogen).all(true));
    try (Trial trial = model.start(0, 1, new Random(1)).orElseThrow()) {
      // Thirty Gaussians give hydrogen to 1e-8. Each comes with nineteen that it barely differs
      // from.
      trial.moveTo(
          IntStream.range(0, 600)
              .mapToDouble(t -> -2 + 0.3 * (t / 20) + spacing * (t % 20))
              .toArray());
      Evaluation found = trial.finish();
      assertTrue(found.components().total() >= -0.5 - found.integrationError());
      assertEquals(-0.5, found.components().total(), 1e-7);
    }
  }
}

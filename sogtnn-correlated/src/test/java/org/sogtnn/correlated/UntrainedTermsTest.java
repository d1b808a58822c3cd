package org.sogtnn.correlated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Wavefunction;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.NuclearGradient;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Trial;
import org.sogtnn.testkit.Problems;

/** What must hold for any sum of correlated Gaussians, however far it is from the exact state. */
class UntrainedTermsTest {
  /**
   * Untrained terms have a large Pulay term, and the sum is still the derivative of their energy.
   */
  @ParameterizedTest
  @ValueSource(strings = {"auto", "gaussians"})
  void theGradientIsThatOfTermsWhichFollowTheNuclei(String integrals) {
    QuantumSystem system =
        QuantumSystem.molecule(
            List.of(
                new Nucleus(1, new Point(0.9, 0.1, 0.2)),
                new Nucleus(2, new Point(-0.4, 0.7, 0)),
                new Nucleus(1, new Point(-0.3, -0.8, 0.1))),
            2);
    var ansatz = new Correlated();
    Function<QuantumSystem, Problem> problem =
        at -> Problems.of(at, "sog", new Problem.Goal("auto", 0, 1e-9, true));
    Function<Problem, Model> model =
        given -> ansatz.model(Options.of(ansatz, Map.of("integrals", integrals)), given);
    Point direction = new Point(0.6, -0.48, 0.64);
    try (Trial trial =
        model.apply(problem.apply(system)).start(0, 3, new Random(1)).orElseThrow()) {
      DoubleUnaryOperator energy =
          shift -> {
            List<Nucleus> nuclei = new ArrayList<>(system.nuclei());
            nuclei.set(1, new Nucleus(2, nuclei.get(1).position().plus(direction.times(shift))));
            Problem other = problem.apply(system.withNuclei(nuclei));
            try (Trial carried = model.apply(other).adopt(trial).orElseThrow()) {
              return carried.evaluate(carried.position(), new double[carried.position().length])
                  - other.nuclearRepulsion();
            }
          };
      NuclearGradient gradient = trial.nuclearGradient();
      assertTrue(gradient.pulay().get(1).length() > 1e-3);
      assertEquals(
          (energy.applyAsDouble(1e-4) - energy.applyAsDouble(-1e-4)) / 2e-4,
          gradient.hellmannFeynman().get(1).plus(gradient.pulay().get(1)).dot(direction),
          1e-6);
    }
  }

  /**
   * A P state's density is quadratic in the direction, so three axes give its mean over a sphere.
   */
  @Test
  void theRadialDistributionIsTheDensityOverASphere() {
    var ansatz = new Correlated();
    Model model =
        ansatz.model(
            Options.of(ansatz, Map.of()),
            Problems.of(QuantumSystem.atom("Li"), "sog", new Problem.Goal("eeo", 0, 1e-7, true)));
    Evaluation result;
    try (Trial trial = model.start(model.sectors() - 1, 10, new Random(1)).orElseThrow()) {
      result = trial.finish();
    }
    assertEquals("z", result.derived().get("prefactor_axis"));
    Wavefunction psi = result.wavefunction();
    double[] radii = {0, 1e-3, 0.2, 1, 3, 9};
    double[] distribution = psi.radialDistribution(radii);
    for (int k = 0; k < radii.length; k++) {
      double r = radii[k];
      double[] onAxes =
          psi.density(List.of(new Point(r, 0, 0), new Point(0, r, 0), new Point(0, 0, r)));
      assertEquals(4 * Math.PI * r * r * Arrays.stream(onAxes).sum() / 3, distribution[k], 1e-11);
    }
  }
}

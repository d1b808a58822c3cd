package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.onLine;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.Job;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Wavefunction;

/** The sampled wavefunction against brute-force integration and exact states. */
class WavefunctionTest {
  @ParameterizedTest
  @ValueSource(strings = {"hard", "soft", "correlated"})
  void theAmplitudeIsAntisymmetricAndIntegratesToTheDensity(String ansatz) {
    Result result =
        SOLVER.solve(onLine("Li").ansatz(ansatz).symmetry("o").tolerance(1e-4).rank(2).steps(40));
    Wavefunction psi = result.wavefunction();
    Point a = Point.of(0.4);
    Point b = Point.of(-1.3);
    Point c = Point.of(0.9);
    assertEquals(-psi.amplitude(List.of(a, b, c)), psi.amplitude(List.of(b, a, c)), 1e-12);
    double step = 0.5;
    double density = 0;
    for (double x = -11; x <= 11; x += step) {
      for (double y = -11; y <= 11; y += step) {
        density +=
            2 * Math.pow(psi.amplitude(List.of(a, Point.of(x), Point.of(y))), 2)
                + Math.pow(psi.amplitude(List.of(Point.of(x), Point.of(y), a)), 2);
      }
    }
    assertEquals(density * step * step, psi.density(List.of(a))[0], 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"hard,sog", "hard,she:order=2", "correlated,sog"})
  void theTrapsFirstExcitedStateIsExact(String ansatz, String interaction) {
    Result result =
        SOLVER.solve(
            Job.of(QuantumSystem.trapped(3, 1, 1))
                .ansatz(ansatz)
                .interaction(interaction)
                .symmetry("eeo")
                .rank(1)
                .steps(300));
    Point point = new Point(0.3, -0.5, 0.8);
    double exact =
        Math.sqrt(2) * Math.pow(Math.PI, -0.75) * point.z() * Math.exp(-point.dot(point) / 2);
    assertEquals(exact, Math.abs(result.wavefunction().amplitude(List.of(point))), 2e-3);
    assertEquals(exact * exact, result.wavefunction().density(List.of(point))[0], 1e-3);
    assertEquals(
        8 / (3 * Math.sqrt(Math.PI)) * Math.exp(-1),
        result.wavefunction().radialDistribution(new double[] {1})[0],
        2e-3);
    assertEquals(8 / (3 * Math.sqrt(Math.PI)), result.observables().meanRadius(), 2e-3);
    assertEquals(2.5, result.observables().meanSquareRadius(), 5e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"H", "Li", "Be"})
  void aRoundAtomsRadialDistributionIsItsDensityTimesTheSphere(String element) {
    var psi =
        SOLVER
            .solve(Job.of(QuantumSystem.atom(element)).ansatz("correlated").rank(10).steps(30))
            .wavefunction();
    double[] radii = {0, 1e-3, 0.2, 1, 3, 9};
    double[] distribution = psi.radialDistribution(radii);
    for (int k = 0; k < radii.length; k++) {
      double density = psi.density(List.of(new Point(0, radii[k], 0)))[0];
      assertEquals(4 * Math.PI * radii[k] * radii[k] * density, distribution[k], 1e-11);
    }
  }

  @Test
  @Tag("slow")
  void everyAnsatzFindsOneMeanSeparation() {
    Job hooke = Job.of(QuantumSystem.trapped(3, 2, 0.5)).tolerance(1e-5).rank(6).steps(400);
    // Taut's state is (1 + r/2) exp(-r²/8) in the distance of the two electrons.
    double norm = 0;
    double mean = 0;
    for (double r = 0.005; r < 20; r += 0.01) {
      double weight = Math.pow(r * (1 + r / 2), 2) * Math.exp(-r * r / 4);
      norm += weight;
      mean += r * weight;
    }
    for (Job job : List.of(hooke, hooke.interaction("she:order=6"), hooke.ansatz("correlated"))) {
      assertEquals(
          mean / norm, SOLVER.solve(job).observables().meanSeparation(), 1e-2, job.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hard", "correlated"})
  void aTurnedMoleculeHasTheSameEnergyAndATurnedDipole(String ansatz) {
    Point start = new Point(1, -2, 0.5);
    Point along = new Point(2.0 / 7, -3.0 / 7, 6.0 / 7);
    var turned =
        QuantumSystem.molecule(
            List.of(new Nucleus(1, start.plus(along.times(1.46))), new Nucleus(2, start)), 1);
    Function<QuantumSystem, Result> solve =
        system -> SOLVER.solve(Job.of(system).ansatz(ansatz).tolerance(1e-4).rank(3).steps(100));
    Result first = solve.apply(Systems.diatomic(2, 1, 1.46, 1));
    Result second = solve.apply(turned);
    assertEquals(first.energy(), second.energy(), 1e-9);
    assertTrue(first.observables().dipole().z() > 0.3, "the positive end is the proton's");
    assertEquals(
        0,
        second.observables().dipole().minus(along.times(first.observables().dipole().z())).length(),
        1e-7);
    assertEquals(
        first.wavefunction().density(List.of(new Point(0, 0, 0.2)))[0],
        second.wavefunction().density(List.of(start.plus(along.times(0.2))))[0],
        1e-6);
  }
}

package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sogtnn.runtime.Systems.assertBounds;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Job;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Wavefunction;

/** P states of correlated Gaussians with a prefactor, against exact and published values. */
class PrefactorTest {
  private static Job odd(QuantumSystem system, String symmetry) {
    return Job.of(system).ansatz("correlated").symmetry(symmetry);
  }

  @Test
  void hydrogenHasItsExact2pState() {
    Result result = assertBounds(-0.125, 1e-6, odd(QuantumSystem.atom("H"), "oee").rank(9));
    assertEquals("x", ((Map<?, ?>) result.settings().get("derived")).get("prefactor_axis"));
    assertEquals(5, result.observables().meanRadius(), 1e-3);
    assertEquals(30, result.observables().meanSquareRadius(), 1e-2);
    Point point = new Point(1.3, -0.5, 2);
    double exact = point.x() * Math.exp(-point.length() / 2) / Math.sqrt(32 * Math.PI);
    Wavefunction psi = result.wavefunction();
    assertEquals(exact, Math.abs(psi.amplitude(List.of(point))), 2e-5);
    assertEquals(exact * exact, psi.density(List.of(point))[0], 2e-6);
    assertEquals(81 * Math.exp(-3) / 24, psi.radialDistribution(new double[] {3})[0], 1e-4);
  }

  @Test
  void heliumHasItsPublishedTripletP() {
    Job job = odd(QuantumSystem.atom("He").withMultiplicity(3), "eeo").rank(25).steps(1500);
    Result result = assertBounds(-2.133164190779, 6e-5, job);
    assertEquals(2, result.components().virialRatio(), 1e-4);
    assertEquals(2.67396, result.observables().meanRadius(), 1e-2);
    assertEquals(4.69996, result.observables().meanSeparation(), 2e-2);
    Point first = new Point(0.3, 0.1, 0.5);
    Point second = new Point(-1, 2, 1.5);
    assertEquals(
        -result.wavefunction().amplitude(List.of(first, second)),
        result.wavefunction().amplitude(List.of(second, first)),
        1e-14);
  }
}

package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Problem;
import org.sogtnn.testkit.AnsatzContract;
import org.sogtnn.testkit.Problems;

class ExponentialsTest extends AnsatzContract {
  private static final QuantumSystem HELIUM = QuantumSystem.atom("He");

  @Override
  protected Ansatz plugin() {
    return new Exponentials();
  }

  @Override
  protected List<Problem> problems() {
    return List.of(Problems.of(HELIUM, "sog", new Problem.Goal("auto", 0, 1e-7, true)));
  }

  /** Hartree-Fock gives -2.86168. */
  @Test
  void solvesHelium() {
    double exact = -2.903724377034;
    Result result = Solver.load().solve(Job.of(HELIUM).ansatz("exponentials").rank(12));
    assertTrue(result.energy() > exact - result.integrationError());
    assertEquals(exact, result.energy(), 1e-5);
  }
}

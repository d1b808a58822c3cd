package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.sogtnn.api.Job;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;

/** Systems and jobs that several tests use. */
final class Systems {
  static final Solver SOLVER = Solver.load();

  private Systems() {}

  static Job onLine(String atom) {
    return Job.of(QuantumSystem.atom(atom).withDimensions(1)).interaction("soft-coulomb");
  }

  static QuantumSystem diatomic(int first, int second, double distance, int charge) {
    return QuantumSystem.molecule(
        List.of(new Nucleus(first, Point.ORIGIN), new Nucleus(second, new Point(0, 0, distance))),
        charge);
  }

  /** Solves a job, and asserts that its energy bounds the exact one and comes this close. */
  static Result assertBounds(double exact, double within, Job job) {
    Result result = SOLVER.solve(job);
    double error = result.energy() - exact;
    assertTrue(
        error >= -result.integrationError() - 1e-12 && error <= within,
        "error " + error + " for " + job);
    return result;
  }
}

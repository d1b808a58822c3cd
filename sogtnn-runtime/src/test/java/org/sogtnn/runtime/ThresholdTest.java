package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;

import org.junit.jupiter.api.Test;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;

class ThresholdTest {
  @Test
  void theWarningCountsWhatATimeLimitLeftUnchecked() {
    QuantumSystem system = QuantumSystem.ofParticles(3, "e-; e+; mu-; mu+; p; p-; d");
    Result result = SOLVER.solve(Job.of(system).rank(1).timeLimit(0.01));
    assertTrue(
        result.warnings().toString().matches(".*may be unbound.*left \\d+ of its \\d+ way.*"),
        result.warnings().toString());
  }
}

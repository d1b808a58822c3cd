package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.assertBounds;
import static org.sogtnn.runtime.Systems.onLine;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.Job;
import org.sogtnn.api.Result;

/** The solver returns the state that was asked for, or warns that it may not have. */
class RightStateTest {
  /** The third singlet of soft-Coulomb helium on a line, from a grid, uncertain by 1e-5. */
  private static final double THIRD_SINGLET = -1.62878;

  @ParameterizedTest
  @ValueSource(strings = {"hard", "soft"})
  void excitedStatesAreCountedAmongTheirOwnSpin(String ansatz) {
    Job job =
        onLine("He").ansatz(ansatz).symmetry("none").state(2).rank(8).tolerance(1e-5).steps(700);
    Result result = assertBounds(THIRD_SINGLET - 1e-5, 3e-4, job);
    assertEquals(0, result.spinSquared(), 1e-9);
  }

  @Test
  void trainingWithoutSpinProjectionStillGivesABoundAndWarns() {
    Job job =
        onLine("He")
            .ansatz("hard:spin=none")
            .symmetry("none")
            .state(2)
            .rank(8)
            .tolerance(1e-5)
            .steps(400);
    Result result = assertBounds(THIRD_SINGLET - 1e-5, 2, job);
    assertTrue(result.warnings().toString().contains("higher spin"), result.warnings().toString());
  }
}

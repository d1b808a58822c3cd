package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.assertBounds;
import static org.sogtnn.runtime.Systems.diatomic;
import static org.sogtnn.runtime.Systems.onLine;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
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

  @ParameterizedTest
  @CsvSource({
    "hard, ee xy+, 1",
    "hard, ee xy-, 3",
    "correlated, ee xy+, 1",
    "correlated, ee xy-, 3",
    "hard, oo xy+, 3"
  })
  void aSectorIsTakenAsTheOutputNamesIt(String ansatz, String sector, double level) {
    Job job = Job.of(QuantumSystem.trapped(2, 1, 1)).ansatz(ansatz).symmetry(sector);
    assertBounds(level, 1e-3, job.tolerance(1e-5).rank(3).steps(150));
  }

  @ParameterizedTest
  @ValueSource(strings = {"eeo xz+", "eee xyz+", "--e xy+"})
  void axesThatDifferCannotBeSwapped(String sector) {
    Job job = Job.of(diatomic(1, 1, 1.4, 0)).symmetry(sector);
    assertTrue(
        assertThrows(InputException.class, () -> SOLVER.prepare(job))
            .getMessage()
            .contains("swaps axes"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hard", "soft", "correlated"})
  void aTrapsFrequenciesMayDifferByManyDecades(String ansatz) {
    var trap = new QuantumSystem(3, List.of(), 1, 2, List.of(0.01, 1.0, 100.0));
    assertBounds(50.505, 1e-5, Job.of(trap).ansatz(ansatz).rank(3).steps(250));
  }
}

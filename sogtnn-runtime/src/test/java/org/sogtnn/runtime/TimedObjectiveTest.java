package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimedObjectiveTest {
  @ParameterizedTest
  @CsvSource({"0, 5", "1, 5", "9, 9"})
  void theMedianOfQuickEvaluationsRestsOnAtLeastFive(int taken, int expected) {
    var calls = new AtomicInteger();
    var objective = new TimedObjective((position, gradient) -> calls.incrementAndGet());
    for (int k = 0; k < taken; k++) {
      objective.evaluate(new double[1], new double[1]);
    }
    objective.median(new double[1]);
    assertEquals(expected, calls.get());
  }
}

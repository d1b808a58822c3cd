package org.sogtnn.optim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Options;
import org.sogtnn.testkit.OptimizerContract;

class AdamTest extends OptimizerContract {
  @Override
  protected Optimizer plugin() {
    return new Adam();
  }

  @Test
  void rollsBackFromARateThatIsFarTooHigh() {
    Objective cusp =
        (x, g) -> {
          g[0] = Math.signum(x[0] - 0.01);
          return Math.abs(x[0] - 0.01);
        };
    Descent descent =
        plugin()
            .start(
                Options.of(plugin(), Map.of("rate", "100", "window", "5", "period", "1000000")),
                cusp,
                new double[1]);
    IntStream.range(0, 2000).allMatch(step -> descent.step());
    assertEquals(0, descent.loss(), 1e-9);
  }

  @Test
  void decaysAfterEachPeriod() {
    Objective slope =
        (x, g) -> {
          g[0] = -1;
          return -x[0];
        };
    Descent descent =
        plugin()
            .start(
                Options.of(plugin(), Map.of("rate", "1", "decay", "0.5", "period", "50")),
                slope,
                new double[1]);
    IntStream.range(0, 110).forEach(step -> descent.step());
    double before = descent.loss();
    descent.step();
    assertEquals(0.25, before - descent.loss(), 1e-9);
  }
}

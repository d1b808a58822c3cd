package org.sogtnn.optim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Options;
import org.sogtnn.testkit.OptimizerContract;

class LbfgsTest extends OptimizerContract {
  @Override
  protected Optimizer plugin() {
    return new Lbfgs();
  }

  @Test
  void followsRosenbrocksValley() {
    Objective valley =
        (x, g) -> {
          double wall = x[1] - x[0] * x[0];
          g[0] = -400 * x[0] * wall - 2 * (1 - x[0]);
          g[1] = 200 * wall;
          return 100 * wall * wall + (1 - x[0]) * (1 - x[0]);
        };
    Descent descent = plugin().start(options(), valley, new double[] {-1.2, 1});
    IntStream.range(0, 1000).allMatch(step -> descent.step());
    assertArrayEquals(new double[] {1, 1}, descent.position(), 1e-6);
  }

  @Test
  void aCostlyMetricIsKeptLonger() {
    var built = new AtomicInteger();
    Objective quartic =
        new Objective() {
          @Override
          public double evaluate(double[] x, double[] g) {
            Arrays.setAll(g, i -> (i + 1) * Math.pow(x[i], 3));
            return Sample.dot(x, g) / 4;
          }

          @Override
          public Metric metric(double[] x) {
            built.incrementAndGet();
            return double[]::clone;
          }

          @Override
          public int metricLifetime() {
            return 4;
          }
        };
    Descent descent = plugin().start(options(), quartic, new Random(1).doubles(30).toArray());
    IntStream.range(0, 41).forEach(step -> descent.step());
    assertEquals(2, built.get());
  }

  @Test
  void aGoodMetricRemovesIllConditioning() {
    Objective stiff =
        new Objective() {
          @Override
          public double evaluate(double[] x, double[] g) {
            Arrays.setAll(g, i -> Math.pow(2, i) * x[i]);
            return Sample.dot(x, g) / 2;
          }

          @Override
          public Metric metric(double[] x) {
            return g ->
                IntStream.range(0, g.length).mapToDouble(i -> g[i] / Math.pow(2, i)).toArray();
          }
        };
    Descent descent = plugin().start(options(), stiff, new Random(1).doubles(30).toArray());
    IntStream.range(0, 3).forEach(step -> descent.step());
    assertEquals(0, descent.loss(), 1e-15);
  }

  /** Quartering would need seven evaluations to shorten this first step 2,500 times. */
  @Test
  void aStepThatIsFarTooLongCostsFewEvaluations() {
    var evaluations = new AtomicInteger();
    Objective steep =
        (x, g) -> {
          evaluations.incrementAndGet();
          g[0] = 1e5 * x[0];
          return 5e4 * x[0] * x[0];
        };
    Descent descent = plugin().start(Options.of(plugin(), Map.of()), steep, new double[] {1});
    evaluations.set(0);
    assertTrue(descent.step());
    assertTrue(descent.loss() < 5e4);
    assertTrue(evaluations.get() <= 4, evaluations + " evaluations");
  }
}

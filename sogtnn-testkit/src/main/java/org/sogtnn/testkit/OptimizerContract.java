package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.SavedState;

/** What an {@link Optimizer} must satisfy. */
public abstract class OptimizerContract extends PluginContract<Optimizer> {
  private static final int SIZE = 8;

  /** For subclasses. */
  protected OptimizerContract() {}

  /** A bowl with its minimum of 0 at x_i = 0.3, whose curvatures span a factor of 64. */
  private static double bowl(double[] x, double[] gradient) {
    double loss = 0;
    for (int i = 0; i < x.length; i++) {
      double curvature = (i + 1) * (i + 1);
      loss += curvature * (Math.cosh(x[i] - 0.3) - 1);
      gradient[i] = curvature * Math.sinh(x[i] - 0.3);
    }
    return loss;
  }

  /** It finds a minimum; its loss never rises, and belongs to its position. */
  @Test
  public void descendsToTheMinimum() {
    Descent descent = plugin().start(options(), OptimizerContract::bowl, new double[SIZE]);
    double before = descent.loss();
    for (int step = 0; step < 20_000 && descent.step(); step++) {
      assertTrue(descent.loss() <= before, "the loss rose at step " + step);
      before = descent.loss();
    }
    assertEquals(0, descent.loss(), 1e-8);
    assertEquals(bowl(descent.position(), new double[SIZE]), descent.loss());
  }

  /** A loss or gradient that is not finite is never accepted. */
  @Test
  public void rejectsWhatIsNotFinite() {
    for (double poison : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
      Objective cliff =
          (x, gradient) -> {
            double loss = bowl(x, gradient);
            gradient[0] = x[1] > 0.2 ? poison : gradient[0];
            return x[2] > 0.1 ? poison : loss;
          };
      Descent descent = plugin().start(options(), cliff, new double[SIZE]);
      double start = descent.loss();
      for (int step = 0; step < 2000 && descent.step(); step++) {
        assertTrue(
            Double.isFinite(descent.loss())
                && descent.position()[2] <= 0.1
                && descent.position()[1] <= 0.2,
            "step " + step);
      }
      assertTrue(descent.loss() < start, "no progress before the cliff");
    }
  }

  /** A saved descent goes on bit for bit. */
  @Test
  public void resumesExactly() {
    Descent whole = plugin().start(options(), OptimizerContract::bowl, new double[SIZE]);
    IntStream.range(0, 7).forEach(step -> whole.step());
    SavedState saved = whole.save();
    IntStream.range(0, 7).forEach(step -> whole.step());
    Descent resumed = plugin().resume(options(), OptimizerContract::bowl, saved);
    IntStream.range(0, 7).forEach(step -> resumed.step());
    assertArrayEquals(whole.position(), resumed.position());
  }
}

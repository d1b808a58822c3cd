package org.sogtnn.quadrature;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Quadrature;
import org.sogtnn.testkit.QuadratureContract;

class MappedTest extends QuadratureContract {
  @Override
  protected Quadrature plugin() {
    return new Mapped();
  }

  @Test
  void theStretchRisesEverywhereForAnyFoci() {
    var random = new Random(1);
    for (int round = 0; round < 100; round++) {
      List<Axis.Focus> foci =
          random
              .doubles(1 + round % 7, -20, 20)
              .sorted()
              .mapToObj(x -> new Axis.Focus(x, Math.pow(10, random.nextDouble(-3, 1))))
              .toList();
      var stretch = new Stretch(new Axis.Request(-40, 40, foci, 1e-7, 0));
      for (double x = -40; x < 40; x += 0.173) {
        assertTrue(stretch.slope(x) > 0, foci + " at " + x);
      }
      assertEquals(0.37, stretch.share(stretch.position(0.37)), 1e-12);
    }
  }
}

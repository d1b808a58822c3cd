package org.sogtnn.quadrature;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Quadrature;
import org.sogtnn.testkit.QuadratureContract;

class GaussLegendreTest extends QuadratureContract {
  @Override
  protected Quadrature plugin() {
    return new GaussLegendre();
  }

  @Nested
  class InSections extends QuadratureContract {
    @Override
    protected Quadrature plugin() {
      return new GaussLegendre();
    }

    @Override
    protected Map<String, String> given() {
      return Map.of("ratios", "2/1/2", "panels", "3/5/3", "orders", "8/6/8");
    }
  }

  @Test
  void sectionsNeedAllThreeOptions() {
    var request = new Axis.Request(-5, 5, List.of(new Axis.Focus(0, 1)), 1e-5, 0);
    for (var given :
        List.of(Map.of("panels", "4"), Map.of("ratios", "1/1", "panels", "4", "orders", "5/5"))) {
      assertThrows(InputException.class, () -> plugin().axis(Options.of(plugin(), given), request));
    }
  }
}

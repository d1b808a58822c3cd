package org.sogtnn.interactions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Expansion.Gaussians;
import org.sogtnn.spi.Expansion.Purpose;
import org.sogtnn.spi.Expansion.Request;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

class BilateralSeriesTest {
  private static Gaussians coulomb(Request request) {
    var series = new BilateralSeries(request);
    return series.compress(series.terms());
  }

  @Test
  void fewGaussiansGiveTheMeanOverASmoothDensity() {
    Gaussians sum = coulomb(new Request(3, 0.01, 10, 1e-7, Purpose.AVERAGED));
    assertTrue(sum.terms().size() <= 18, sum.terms().size() + " terms");
    for (double width = 0.3; width < 2; width *= 1.1) {
      double variance = width * width;
      double mean =
          sum.contact() * Math.pow(2 * Math.PI * variance, -1.5)
              + sum.terms().stream()
                  .mapToDouble(
                      g -> g.weight() * Math.pow(1 + variance / g.width() / g.width(), -1.5))
                  .sum();
      assertEquals(1, mean * width / Math.sqrt(2 / Math.PI), 1e-6);
    }
  }

  @Test
  void theErrorIsAsStatedForRandomRequests() {
    var random = new Random(1);
    for (int round = 0; round < 50; round++) {
      double tolerance = Math.pow(10, random.nextDouble(-12, -3));
      var request =
          new Request(
              2 + round % 2,
              Math.pow(10, random.nextDouble(-5, -1)),
              random.nextDouble(5, 200),
              tolerance,
              Purpose.FINAL);
      Gaussians sum = coulomb(request);
      assertTrue(sum.error() <= tolerance && sum.contact() >= 0, request.toString());
      for (double r = 10 * request.resolution(); r < request.reach(); r *= 1.07) {
        assertEquals(1, r * sum.at(r), 1.2 * sum.error() + 1e-14, request + " at " + r);
      }
    }
  }

  @Test
  void aGaussRuleKeepsTwiceAsManyMomentsAsItHasNodes() {
    List<GaussRule.Mass> masses =
        IntStream.range(1, 30)
            .mapToObj(k -> new GaussRule.Mass(Math.pow(0.7, k), 1.0 / k))
            .toList();
    List<GaussRule.Mass> rule = GaussRule.reduce(masses, 3);
    assertEquals(3, rule.size());
    for (int power = 0; power < 6; power++) {
      assertEquals(moment(masses, power), moment(rule, power), 1e-13);
    }
  }

  @Test
  void whatDivergesOnALineIsRefused() {
    var line = new Request(1, 0.01, 10, 1e-7, Purpose.POINTWISE);
    Map.of(new SogCoulomb(), Map.<String, String>of(), new Yukawa(), Map.of("screening", "1"))
        .forEach(
            (plugin, given) -> {
              Potential potential = plugin.potential(Options.of(plugin, given));
              assertTrue(
                  assertThrows(InputException.class, () -> potential.expand(line))
                      .getMessage()
                      .contains("soft-coulomb"));
            });
  }

  private static double moment(List<GaussRule.Mass> masses, int power) {
    return masses.stream()
        .mapToDouble(mass -> mass.weight() * Math.pow(mass.position(), power))
        .sum();
  }
}

package org.sogtnn.interactions.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Potential;

class GaussianFitTest {
  static Stream<Potential> smoothPotentials() {
    return Stream.of(
        r -> 1 / r,
        r -> Math.exp(-0.5 * r) / r,
        r -> 1 / Math.hypot(r, 1),
        r -> Math.exp(-r),
        r -> Math.exp(-r * r),
        r -> 0.2 / Math.expm1(0.2 * r),
        r -> 1 / (1 + r),
        r -> Math.exp(-0.1 * r) * Math.cos(0.1 * r) / r);
  }

  @ParameterizedTest
  @MethodSource("smoothPotentials")
  void aSmoothPotentialIsFittedWithinTheStatedError(Potential potential) {
    Expansion.Gaussians fit =
        new GaussianFit(
                "v",
                potential,
                new Expansion.Request(3, 1e-3, 30, 1e-7, Expansion.Purpose.POINTWISE),
                new SharpFeatures())
            .best();
    assertTrue(fit.error() <= 1e-7, "error " + fit.error());
    new Random(1)
        .doubles(200, Math.log(5e-3), Math.log(30))
        .map(Math::exp)
        .forEach(r -> assertEquals(potential.at(r), fit.at(r), 2 * fit.error() / Math.min(r, 1)));
  }
}

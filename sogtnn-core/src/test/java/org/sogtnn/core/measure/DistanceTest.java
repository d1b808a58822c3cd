package org.sogtnn.core.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.sogtnn.spi.Expansion;

class DistanceTest {
  @Test
  void theDistanceIsASumOfGaussians() {
    Expansion.Gaussians distance = Distance.gaussians(1e-3, 30);
    for (double r = 0.01; r < 30; r *= 1.3) {
      assertEquals(1, distance.at(r) / r, 1e-5);
    }
  }
}

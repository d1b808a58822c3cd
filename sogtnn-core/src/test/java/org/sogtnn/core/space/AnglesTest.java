package org.sogtnn.core.space;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.sogtnn.api.Point;
import org.sogtnn.core.measure.Distance;

class AnglesTest {
  /** The addition theorem, summed against the multipoles, must give the distance of two points. */
  @Test
  void theHarmonicsAndTheMultipolesAddUpToADistance() {
    double[] radii = {0.4, 1.7};
    double[] latitudes = {0.3, -0.9};
    double azimuth = 2.2;
    double sum = 0;
    for (int l = 0; l <= 16; l++) {
      for (int m = 0; m <= l; m++) {
        sum +=
            Distance.multipole(l, radii[0], radii[1])
                * (m == 0 ? 1 : 2)
                * Angles.legendre(l, m, latitudes[0])
                * Angles.legendre(l, m, latitudes[1])
                * Math.cos(m * azimuth);
      }
    }
    Point first = spherical(radii[0], latitudes[0], 0);
    assertEquals(first.minus(spherical(radii[1], latitudes[1], azimuth)).length(), sum, 1e-11);
  }

  private static Point spherical(double radius, double latitude, double azimuth) {
    double ring = Math.cos(latitude);
    return new Point(ring * Math.cos(azimuth), ring * Math.sin(azimuth), Math.sin(latitude))
        .times(radius);
  }
}

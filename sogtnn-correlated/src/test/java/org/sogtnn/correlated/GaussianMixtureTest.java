package org.sogtnn.correlated;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;

class GaussianMixtureTest {
  /** The squared length of a normal vector, over its variance, follows χ² with three degrees. */
  @Test
  void theBinsGiveTheSumOverAllDistributions() {
    var random = new Random(1);
    var chiSquared = new ChiSquaredDistribution(3);
    double[] radii = {1e-4, 0.01, 0.3, 1, 7, 500};
    double[] expected = new double[radii.length];
    var mixture = new GaussianMixture();
    for (int n = 0; n < 3000; n++) {
      // The first few lie on the edges of bins.
      double variance = n < 20 ? 1 + n / 16.0 : Math.exp(8 * random.nextGaussian());
      double weight = random.nextGaussian();
      mixture.add(weight, variance);
      for (int k = 0; k < radii.length; k++) {
        expected[k] +=
            weight * chiSquared.density(radii[k] * radii[k] / variance) * 2 * radii[k] / variance;
      }
    }
    double[] actual = mixture.distribution(radii);
    for (int k = 0; k < radii.length; k++) {
      assertEquals(expected[k], actual[k], 1e-11 / radii[k]);
    }
  }
}

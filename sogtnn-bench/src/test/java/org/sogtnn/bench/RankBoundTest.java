package org.sogtnn.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Point;
import org.sogtnn.api.Wavefunction;

class RankBoundTest {
  /** The Gaussian exp(-(x² + y²)/2 + c xy) on each axis has geometric Schmidt weights (Mehler). */
  @Test
  void findsTheSchmidtWeightsOfACorrelatedGaussian() {
    double c = 0.4;
    double ratio = Math.pow((1 - Math.sqrt(1 - c * c)) / c, 2);
    double[] weights =
        RankBound.occupations(
            new Wavefunction() {
              @Override
              public double amplitude(List<Point> r) {
                double exponent =
                    c * r.get(0).dot(r.get(1))
                        - (r.get(0).dot(r.get(0)) + r.get(1).dot(r.get(1))) / 2;
                return Math.pow(Math.sqrt(1 - c * c) / Math.PI, 1.5) * Math.exp(exponent);
              }

              @Override
              public double[] density(List<Point> points) {
                throw new UnsupportedOperationException();
              }

              @Override
              public double[] radialDistribution(double[] radii) {
                throw new UnsupportedOperationException();
              }
            });
    int[] quanta = {0, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3};
    for (int k = 0; k < quanta.length; k++) {
      assertEquals(
          Math.pow(1 - ratio, 3) * Math.pow(ratio, quanta[k]),
          weights[weights.length - 1 - k],
          1e-10);
    }
  }
}

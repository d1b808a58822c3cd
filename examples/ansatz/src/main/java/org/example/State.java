package org.example;

import java.util.Arrays;
import java.util.List;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.measure.SolvedState;

/** The solved wavefunction, from the features [feature][term] and the coefficients. */
record State(QuantumSystem system, double[][] features, double[] alpha) implements SolvedState {
  private static final int NODES = 64;

  @Override
  public double amplitude(List<Point> electrons) {
    double r1 = electrons.get(0).length();
    double r2 = electrons.get(1).length();
    double x = (r1 + r2 - electrons.get(0).minus(electrons.get(1)).length()) / 2;
    return at(x, r1 - x, r2 - x);
  }

  private double at(double x, double y, double z) {
    double sum = 0;
    for (int t = 0; t < alpha.length; t++) {
      for (int v = 1; v <= 2; v++) {
        sum +=
            alpha[t]
                * features[3][t]
                * Math.exp(-features[0][t] * x - features[v][t] * y - features[3 - v][t] * z);
      }
    }
    return sum / (8 * Math.PI);
  }

  /** Returns 8π ∫∫ r₂ r₁₂ Ψ² d(x/r) dz, by the midpoint rule in x and in ln z. */
  private double density(double r) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      double x = r * (i + 0.5) / NODES;
      for (double z = 1e-6; z < 1e3; z *= Math.exp(0.5)) {
        sum += 0.5 * z * (x + z) * (r - x + z) * Math.pow(at(x, r - x, z), 2) / NODES;
      }
    }
    return 8 * Math.PI * sum;
  }

  @Override
  public double[] density(List<Point> points) {
    return points.stream().mapToDouble(point -> density(point.length())).toArray();
  }

  @Override
  public double[] radialDistribution(double[] radii) {
    return Arrays.stream(radii).map(r -> 4 * Math.PI * r * r * density(r)).toArray();
  }
}

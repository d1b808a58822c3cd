package org.sogtnn.correlated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.spin.Symmetriser;
import org.sogtnn.core.symmetry.Operation;

/**
 * The values of a solved sum of correlated Gaussians. The loops run over a batch of configurations,
 * so that they vectorise.
 */
final class GaussianAmplitudes {
  /** A batch's coordinates stay in the fastest cache. */
  static final int BATCH = 256;

  /** A Gaussian whose exponent is lower than this has underflowed. */
  private static final double LEAST_EXPONENT = -700;

  private final CorrelatedWavefunction state;
  private final Layout layout;
  private final List<Symmetriser.Permutation> permutations;
  private final List<Operation> projector;

  /** The Cholesky factor L of each matrix A, as [term][axis]. */
  private final double[][][][] factors;

  GaussianAmplitudes(CorrelatedWavefunction state) {
    this.state = state;
    layout = state.gaussians().layout();
    permutations = state.gaussians().spin().amplitudeWeights();
    projector = state.gaussians().projector();
    int[] groups = IntStream.range(0, layout.dimensions()).map(layout::groupOf).toArray();
    factors =
        state.terms().stream()
            .map(
                term ->
                    Arrays.stream(groups)
                        .mapToObj(group -> layout.factor(term, group))
                        .toArray(double[][][]::new))
            .toArray(double[][][][]::new);
  }

  double[] at(List<List<Point>> configurations) {
    double[] sums = new double[configurations.size()];
    double norm = Math.pow(2 * Math.PI, -layout.dimensions() * layout.positions() / 4.0);
    for (Symmetriser.Permutation permutation : permutations) {
      for (Operation operation : projector) {
        double[][][] coordinates = image(configurations, permutation.order(), operation);
        for (int t = 0; t < factors.length; t++) {
          double weight =
              operation.weight()
                  * permutation.weight()
                  * norm
                  * state.alpha()[t]
                  * state.features()[layout.normFeature()][t];
          Matrices.addScaled(sums, weight, gaussian(t, coordinates));
        }
      }
    }
    return sums;
  }

  /**
   * Returns the coordinates [axis][particle][configuration] at which to read a term. A free
   * system's reference particle is at the origin, until an exchange puts another in its place.
   */
  private double[][][] image(List<List<Point>> configurations, int[] order, Operation operation) {
    int count = layout.positions();
    double[][][] coordinates = new double[layout.dimensions()][count][configurations.size()];
    Point[] places = new Point[count + 1];
    for (int c = 0; c < configurations.size(); c++) {
      places[count] = Point.ORIGIN;
      for (int i = 0; i < order.length; i++) {
        places[order[i]] = i < count ? configurations.get(c).get(i) : Point.ORIGIN;
      }
      for (int a = 0; a < coordinates.length; a++) {
        for (int i = 0; i < count; i++) {
          coordinates[operation.source()[a]][i][c] =
              operation.sign()[a] * (places[i].get(a) - places[count].get(a));
        }
      }
    }
    return coordinates;
  }

  /** Returns exp(-|Lᵀ(x - s)|²/2) over all axes, times any prefactor. */
  private double[] gaussian(int t, double[][][] coordinates) {
    double[] term = state.terms().get(t);
    double[] values = new double[coordinates[0][0].length];
    double[] component = new double[values.length];
    for (int axis = 0; axis < coordinates.length; axis++) {
      double[][] factor = factors[t][axis];
      for (int j = 0; j < factor.length; j++) {
        double offset = 0;
        for (int i = j; i < factor.length; i++) {
          offset -= factor[i][j] * layout.centre(term, axis, i);
        }
        Arrays.fill(component, offset);
        for (int i = j; i < factor.length; i++) {
          Matrices.addScaled(component, factor[i][j], coordinates[axis][i]);
        }
        for (int c = 0; c < values.length; c++) {
          values[c] -= 0.5 * component[c] * component[c];
        }
      }
    }
    for (int c = 0; c < values.length; c++) {
      values[c] = values[c] < LEAST_EXPONENT ? 0 : Math.exp(values[c]);
    }
    return layout.prefactorAxis().isEmpty()
        ? values
        : MathArrays.ebeMultiply(
            values,
            Matrices.combine(
                layout.prefactor(term), coordinates[layout.prefactorAxis().getAsInt()]));
  }
}

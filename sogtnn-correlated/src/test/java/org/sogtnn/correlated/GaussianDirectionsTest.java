package org.sogtnn.correlated;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.core.linear.Matrices;

class GaussianDirectionsTest {
  private static final double STEP = 1e-3;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theDirectionsChangeAGaussianEquallyAndOrthogonally(int electrons) {
    var layout = new Layout(electrons, List.of(List.of(0, 1, 2)), List.of(0, 2));
    double[] term = new Random(electrons).doubles(layout.parameters(), -1.5, 1.5).toArray();
    double[][] directions = GaussianDirections.of(layout, term);
    for (int k = 0; k < term.length; k++) {
      for (int l = 0; l <= k; l++) {
        double product = 0;
        for (int bra : List.of(-1, 1)) {
          for (int ket : List.of(-1, 1)) {
            double overlap =
                overlap(layout, moved(term, bra, directions[k]), moved(term, ket, directions[l]));
            product += bra * ket * overlap / (4 * STEP * STEP);
          }
        }
        assertEquals(k == l ? 1.3 : 0, product, k == l ? 0.21 : 1e-4, k + " with " + l);
      }
    }
  }

  private static double[] moved(double[] term, int sign, double[] direction) {
    double[] moved = term.clone();
    Matrices.addScaled(moved, sign * STEP, direction);
    return moved;
  }

  /** The closed form for two normalised Gaussians in three dimensions. */
  private static double overlap(Layout layout, double[] bra, double[] ket) {
    RealMatrix a = MatrixUtils.createRealMatrix(layout.matrix(bra, 0));
    RealMatrix b = MatrixUtils.createRealMatrix(layout.matrix(ket, 0));
    RealMatrix reduced = a.multiply(MatrixUtils.inverse(a.add(b))).multiply(b);
    double exponent = 0;
    for (int axis : layout.shifted()) {
      var apart = new ArrayRealVector(layout.positions());
      for (int i = 0; i < layout.positions(); i++) {
        apart.setEntry(i, layout.centre(bra, axis, i) - layout.centre(ket, axis, i));
      }
      exponent -= apart.dotProduct(reduced.operate(apart)) / 2;
    }
    double ratio =
        Math.sqrt(determinant(a) * determinant(b)) / determinant(a.add(b).scalarMultiply(0.5));
    return Math.pow(ratio, 1.5) * Math.exp(exponent);
  }

  private static double determinant(RealMatrix matrix) {
    return new LUDecomposition(matrix).getDeterminant();
  }
}

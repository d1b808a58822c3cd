package org.sogtnn.core.superposition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.core.Fixtures;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.kernel.PairKernel;

/** The terms here are plain vectors, so that least squares finds what lies outside their span. */
class OutsideSpanTest {
  /**
   * The features are a vector's components, and H is diagonal, with the levels 1, 2, 3 and so on.
   */
  private static final class Vectors implements Elements {
    @Override
    public double[][] values(double[][] features, PairKernel.Pairs pairs) {
      double[][] values = new double[2][pairs.size()];
      for (int i = 0; i < features.length; i++) {
        for (int q = 0; q < pairs.size(); q++) {
          double product = features[i][pairs.bra()[q]] * features[i][pairs.ket()[q]];
          values[Superposition.OVERLAP][q] += product;
          values[Superposition.HAMILTONIAN][q] += (i + 1) * product;
        }
      }
      return values;
    }

    @Override
    public double[][] gradient(double[][] features, PairKernel.Pairs pairs, double[][] weights) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void close() {}
  }

  /** The last case has too many pairs for one batch. */
  @ParameterizedTest
  @CsvSource({"1, 1", "5, 3", "7, 10", "130, 32"})
  void theProductsAreThoseOfLeastSquaresResiduals(int rank, int variants) {
    var random = new Random(rank);
    int size = rank + 12;
    double[][] all = Matrices.of(size, rank * (1 + variants), (i, t) -> random.nextGaussian());
    var superposition =
        new Superposition(
            new Vectors(), new Superposition.Rules(0, false, 1, 0, 1), Fixtures.ENGINE, 0);
    var solution = superposition.settle(Matrices.of(size, rank, (i, t) -> all[i][t]));

    List<OutsideSpan.Products> products = OutsideSpan.of(superposition, solution, all);

    double shift = superposition.roomyShift(solution).shift();
    RealMatrix vectors = MatrixUtils.createRealMatrix(all);
    RealMatrix metric =
        MatrixUtils.createRealMatrix(Matrices.of(size, size, (i, j) -> i == j ? i + 1 - shift : 0));
    assertEquals(rank, products.size());
    for (int term : List.of(0, rank / 2, rank - 1)) {
      RealMatrix changes =
          MatrixUtils.createRealMatrix(
              Matrices.of(
                  size, variants, (i, k) -> all[i][rank + term * variants + k] - all[i][term]));
      RealMatrix terms = vectors.getSubMatrix(0, size - 1, 0, rank - 1);
      assertClose(residuals(changes, terms, metric), products.get(term).outsideSpan());
      assertClose(
          residuals(changes, vectors.getColumnMatrix(term), metric),
          products.get(term).outsideTerm());
    }
  }

  private static RealMatrix residuals(RealMatrix changes, RealMatrix span, RealMatrix metric) {
    RealMatrix dual = span.transpose().multiply(metric);
    RealMatrix fit =
        new QRDecomposition(dual.multiply(span)).getSolver().solve(dual.multiply(changes));
    RealMatrix rest = changes.subtract(span.multiply(fit));
    return rest.transpose().multiply(metric).multiply(rest);
  }

  private static void assertClose(RealMatrix expected, double[][] actual) {
    assertEquals(
        0,
        expected.subtract(MatrixUtils.createRealMatrix(actual)).getNorm(),
        1e-7 * expected.getNorm());
  }
}

package org.sogtnn.core.linear;

import java.util.Arrays;
import java.util.Optional;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.Factoriser;

/**
 * The factorisation M = UᵀU of a positive definite matrix, by the back end's library or blocked
 * onto its product.
 */
public final class Cholesky {
  /** Rows factored at a time: a multiple of 6, the height of the vector kernels' tiles. */
  private static final int BLOCK = 36;

  /**
   * Vectors solved for together: few enough to stay in cache, while each row of U is fetched once
   * for them all.
   */
  private static final int VECTORS_TOGETHER = 16;

  private final double[][] upper;

  private Cholesky(double[][] upper) {
    this.upper = upper;
  }

  /** Factors a matrix in place, reading its upper triangle; empty if it is not positive. */
  public static Optional<Cholesky> of(double[][] matrix, Engine engine) {
    int size = matrix.length;
    Optional<Factoriser> library = engine.factoriser(size);
    if (library.isPresent()) {
      return library.get().factor(matrix) ? Optional.of(new Cholesky(matrix)) : Optional.empty();
    }
    for (int first = 0; first < size; first += BLOCK) {
      int end = Math.min(size, first + BLOCK);
      if (first > 0) {
        subtractEarlierRows(matrix, first, end, engine);
      }
      for (int i = first; i < end; i++) {
        double[] row = matrix[i];
        for (int k = first; k < i; k++) {
          Matrices.addScaled(row, -matrix[k][i], matrix[k], i, size);
        }
        if (!(row[i] > 0 && Double.isFinite(row[i]))) {
          return Optional.empty();
        }
        double scale = 1 / Math.sqrt(row[i]);
        for (int j = i; j < size; j++) {
          row[j] *= scale;
        }
      }
    }
    return Optional.of(new Cholesky(matrix));
  }

  private static void subtractEarlierRows(double[][] matrix, int first, int end, Engine engine) {
    double[][] left = new double[end - first][first];
    double[][] right = new double[first][];
    for (int k = 0; k < first; k++) {
      right[k] = Arrays.copyOfRange(matrix[k], first, matrix.length);
      for (int i = 0; i < left.length; i++) {
        left[i][k] = right[k][i];
      }
    }
    double[][] update = engine.multiply(left, right);
    for (int i = first; i < end; i++) {
      double[] row = matrix[i];
      double[] change = update[i - first];
      for (int j = i; j < row.length; j++) {
        row[j] -= change[j - first];
      }
    }
  }

  /** Returns U⁻ᵀb. */
  public double[] forward(double[] vector) {
    double[] result = vector.clone();
    forwardInPlace(new double[][] {result});
    return result;
  }

  /** Replaces each vector b by U⁻ᵀb. */
  public void forwardInPlace(double[][] vectors) {
    for (int first = 0; first < vectors.length; first += VECTORS_TOGETHER) {
      double[][] some =
          Arrays.copyOfRange(vectors, first, Math.min(vectors.length, first + VECTORS_TOGETHER));
      for (int i = 0; i < upper.length; i++) {
        for (double[] vector : some) {
          if (vector[i] != 0) {
            vector[i] /= upper[i][i];
            Matrices.addScaled(vector, -vector[i], upper[i], i + 1, vector.length);
          }
        }
      }
    }
  }

  /** Returns U⁻¹b. */
  public double[] backward(double[] vector) {
    double[] result = vector.clone();
    for (int i = result.length - 1; i >= 0; i--) {
      result[i] = (result[i] - Matrices.dot(upper[i], result, i + 1, result.length)) / upper[i][i];
    }
    return result;
  }

  /** Returns the rows of U⁻¹, whose scalar products are the entries of M⁻¹. */
  public double[][] inverseRows() {
    double[][] rows = Matrices.of(upper.length, upper.length, (i, j) -> i == j ? 1 : 0);
    forwardInPlace(rows);
    return rows;
  }

  /** Returns M⁻¹. */
  public double[][] inverse(Engine engine) {
    double[][] rows = inverseRows();
    return engine.multiply(rows, Matrices.transpose(rows));
  }
}

package org.sogtnn.core.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.spi.kernel.Engine;

/** Small operations on vectors, and on matrices held as arrays of rows. */
public final class Matrices {
  /** The eigenvalues of a symmetric matrix, descending, and its eigenvectors as rows. */
  public record Spectrum(double[] values, double[][] vectors) {}

  private Matrices() {}

  /** Returns a scalar product. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Returns the scalar product over a range of indices. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      even += a[i] * b[i] + a[i + 2] * b[i + 2];
      odd += a[i + 1] * b[i + 1] + a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      even += a[i] * b[i];
    }
    return even + odd;
  }

  /** Adds a multiple of one vector to another. */
  public static void addScaled(double[] target, double factor, double[] source) {
    addScaled(target, factor, source, 0, target.length);
  }

  /** Adds a multiple of one vector to another, over a range of indices. */
  public static void addScaled(double[] target, double factor, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Returns a vector scaled to length 1. */
  public static double[] unit(double[] vector) {
    return MathArrays.scale(1 / Math.sqrt(dot(vector, vector)), vector);
  }

  /** Returns Σ_k coefficients[k] · rows[k]. */
  public static double[] combine(double[] coefficients, double[][] rows) {
    double[] sum = new double[rows[0].length];
    for (int k = 0; k < rows.length; k++) {
      addScaled(sum, coefficients[k], rows[k]);
    }
    return sum;
  }

  /** Returns vᵀMv. */
  public static double quadratic(double[][] matrix, double[] vector) {
    return dot(vector, combine(vector, matrix));
  }

  /** Returns a product, for set-up work. */
  public static double[][] multiply(double[][] left, double[][] right) {
    return Engine.plainProduct(left, right);
  }

  /** Returns BMBᵀ, the matrix M in the basis whose vectors are the rows of B. */
  public static double[][] transform(double[][] rows, double[][] matrix) {
    return multiply(multiply(rows, matrix), transpose(rows));
  }

  /** Returns the transpose. */
  public static double[][] transpose(double[][] matrix) {
    double[][] result = new double[matrix[0].length][];
    for (int j = 0; j < result.length; j++) {
      double[] column = new double[matrix.length];
      for (int i = 0; i < matrix.length; i++) {
        column[i] = matrix[i][j];
      }
      result[j] = column;
    }
    return result;
  }

  /** Returns the matrix with the given entries. */
  public static double[][] of(int rows, int columns, Entry entry) {
    double[][] result = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        result[i][j] = entry.at(i, j);
      }
    }
    return result;
  }

  /**
   * Decomposes a matrix that is symmetric up to rounding. It is shifted by its largest diagonal
   * entry first, since the library's iteration can fail on eigenvalues that span many decades.
   */
  public static Spectrum spectrum(double[][] matrix) {
    int size = matrix.length;
    double shift =
        IntStream.range(0, size).mapToDouble(i -> Math.abs(matrix[i][i])).max().orElseThrow();
    double[][] symmetric =
        of(size, size, (i, j) -> (matrix[i][j] + matrix[j][i]) / 2 + (i == j ? shift : 0));
    var eigen = new EigenDecomposition(new Array2DRowRealMatrix(symmetric, false));
    return new Spectrum(
        Arrays.stream(eigen.getRealEigenvalues()).map(value -> value - shift).toArray(),
        eigen.getVT().getData());
  }

  /** A matrix as a formula. */
  @FunctionalInterface
  public interface Entry {
    /** Returns one entry. */
    double at(int row, int column);
  }
}

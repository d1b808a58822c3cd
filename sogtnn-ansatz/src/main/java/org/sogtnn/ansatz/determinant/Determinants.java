package org.sogtnn.ansatz.determinant;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The product of a term's Slater determinants, each with its factor 1/√n!, for a batch of
 * configurations.
 */
final class Determinants {
  private final List<Integer> blocks;
  private final double norm;
  private final double[] product;

  /** Takes the size of each determinant, and the number of configurations. */
  Determinants(List<Integer> blocks, int batch) {
    this.blocks = blocks;
    norm =
        1
            / Math.sqrt(
                blocks.stream()
                    .mapToDouble(CombinatoricsUtils::factorialDouble)
                    .reduce(1, (a, b) -> a * b));
    product = new double[batch];
  }

  /**
   * Returns the product, in an array that the next call overwrites.
   *
   * @param values [orbital][electron][configuration]
   * @param orbitals the orbital in each row of the determinants
   */
  double[] of(double[][][] values, int[] orbitals) {
    Arrays.fill(product, norm);
    int first = 0;
    for (int size : blocks) {
      if (size == 1) {
        multiply(product, values[orbitals[first]][first]);
      } else if (size == 2) {
        multiplyByPair(values[orbitals[first]], values[orbitals[first + 1]], first);
      } else {
        multiplyByLarge(values, Arrays.copyOfRange(orbitals, first, first + size), first);
      }
      first += size;
    }
    return product;
  }

  /** Multiplies one vector by another, entry by entry. */
  static void multiply(double[] target, double[] factors) {
    for (int c = 0; c < target.length; c++) {
      target[c] *= factors[c];
    }
  }

  private void multiplyByPair(double[][] upper, double[][] lower, int first) {
    double[] a = upper[first];
    double[] b = upper[first + 1];
    double[] c = lower[first];
    double[] d = lower[first + 1];
    for (int k = 0; k < product.length; k++) {
      product[k] *= a[k] * d[k] - b[k] * c[k];
    }
  }

  private void multiplyByLarge(double[][][] values, int[] orbitals, int first) {
    double[][] matrix = new double[orbitals.length][orbitals.length];
    for (int c = 0; c < product.length; c++) {
      for (int i = 0; i < matrix.length; i++) {
        for (int j = 0; j < matrix.length; j++) {
          matrix[i][j] = values[orbitals[i]][first + j][c];
        }
      }
      product[c] *= eliminate(matrix);
    }
  }

  /**
   * Returns the determinant by Gaussian elimination in place. A library's would allocate for each
   * of millions.
   */
  private static double eliminate(double[][] matrix) {
    double determinant = 1;
    for (int k = 0; k < matrix.length && determinant != 0; k++) {
      int pivot = k;
      for (int i = k + 1; i < matrix.length; i++) {
        pivot = Math.abs(matrix[i][k]) > Math.abs(matrix[pivot][k]) ? i : pivot;
      }
      double[] row = matrix[pivot];
      matrix[pivot] = matrix[k];
      matrix[k] = row;
      determinant *= pivot == k ? row[k] : -row[k];
      for (int i = k + 1; i < matrix.length; i++) {
        double share = matrix[i][k] / row[k];
        for (int j = k + 1; j < row.length; j++) {
          matrix[i][j] -= share * row[j];
        }
      }
    }
    return determinant;
  }
}

package org.sogtnn.shared.orbital;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.sogtnn.core.linear.Matrices;

/** The values of Slater determinants. */
public final class Slater {
  private Slater() {}

  /** Returns the determinant of some orbitals, without its norm, given [electron][orbital]. */
  public static double determinant(int[] orbitals, double[][] values) {
    if (orbitals.length == 0) {
      return 1;
    }
    double[][] matrix =
        Matrices.of(orbitals.length, orbitals.length, (i, k) -> values[i][orbitals[k]]);
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_VALUE)
        .getDeterminant();
  }
}

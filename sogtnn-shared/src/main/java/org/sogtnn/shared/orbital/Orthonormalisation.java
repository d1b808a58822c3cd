package org.sogtnn.shared.orbital;

import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.linear.Matrices;

/**
 * The map from the optimiser's free functions X to orthonormal orbitals C, where X = LC with a
 * lower triangular L.
 */
public record Orthonormalisation(Orbitals orbitals, double[][] lower) {
  /** Orthonormalises the functions in their order. */
  public static Orthonormalisation of(Orbitals free) {
    Orbitals orbitals = free.orthonormal();
    return new Orthonormalisation(orbitals, free.overlaps(orbitals));
  }

  /** Returns whether the functions were finite and independent. */
  public boolean isSound() {
    for (int p = 0; p < lower.length; p++) {
      if (!(lower[p][p] > 1e-3 && lower[p][p] < 1e3)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the derivative by X, given the derivative G by C. It is L⁻ᵀ(G - AC), where A is the
   * symmetric matrix that shares its lower triangle with GCᵀ.
   */
  public Orbitals pullBack(Orbitals gradient) {
    int size = lower.length;
    double[][] inner = gradient.overlaps(orbitals);
    double[][] rows =
        gradient
            .plusMixed(
                -1,
                Matrices.of(size, size, (p, q) -> inner[Math.max(p, q)][Math.min(p, q)]),
                orbitals)
            .coefficients();
    for (int p = size - 1; p >= 0; p--) {
      for (int q : orbitals.indicesOf(orbitals.parities()[p])) {
        if (q > p) {
          Matrices.addScaled(rows[p], -lower[q][p], rows[q]);
        }
      }
      MathArrays.scaleInPlace(1 / lower[p][p], rows[p]);
    }
    return gradient.map(p -> rows[p]);
  }
}

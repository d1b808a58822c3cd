package org.sogtnn.shared.cusp;

import org.sogtnn.shared.ci.Integrals;

/**
 * The interaction g times the part N that the projectors remove from a pair function. N has both
 * electrons in the orbitals, or one in an inner orbital and the other in an auxiliary function, and
 * g N is needed in those same places.
 *
 * @param overOrbitals the interaction's integrals, with the orbitals numbered as the functions are
 */
record RemovedRepulsion(AuxiliaryIntegrals integrals, Integrals overOrbitals) {
  /**
   * Returns a matrix that gives g N when the transposed one of the exchanged function is added.
   *
   * @param exchanged N with its two electrons exchanged
   */
  BlockMatrix half(BlockMatrix removed, BlockMatrix exchanged) {
    Functions functions = integrals.functions();
    return removed.map(
        (x, y) -> {
          if (x < functions.orbitals() && y < functions.orbitals()) {
            return fromOrbitals(removed, x, y) / 2 + fromAuxiliary(removed, x, y);
          }
          return x < functions.inner() ? toAuxiliary(removed, exchanged, x, y) : 0;
        });
  }

  /** Returns Σ_rs (p r|q s) N(r, s). */
  private double fromOrbitals(BlockMatrix removed, int p, int q) {
    Functions functions = integrals.functions();
    double sum = 0;
    for (int r = 0; r < functions.orbitals(); r++) {
      for (int s : functions.members()[removed.parity() ^ functions.parities()[r]]) {
        if (s >= functions.orbitals()) {
          break;
        }
        sum += overOrbitals.get(p, r, q, s) * removed.get(r, s);
      }
    }
    return sum;
  }

  /** Returns Σ_kx (k p|q x) N(k, x), over inner k and auxiliary x. */
  private double fromAuxiliary(BlockMatrix removed, int p, int q) {
    double sum = 0;
    for (int k = 0; k < integrals.functions().inner(); k++) {
      sum += overAuxiliary(removed, k, integrals.mixed()[k][p], q);
    }
    return sum;
  }

  /** Returns ⟨m x|g|N⟩ for an inner m and an auxiliary x. */
  private double toAuxiliary(BlockMatrix removed, BlockMatrix exchanged, int m, int x) {
    Functions functions = integrals.functions();
    double sum = 0;
    for (int r = 0; r < functions.orbitals(); r++) {
      for (int s : functions.members()[removed.parity() ^ functions.parities()[r]]) {
        if (s >= functions.orbitals()) {
          break;
        }
        sum += integrals.mixed()[m][r].get(s, x) * removed.get(r, s);
      }
    }
    for (int k = 0; k < functions.inner(); k++) {
      sum += overAuxiliary(removed, k, integrals.coulomb()[m][k], x);
      sum += overAuxiliary(exchanged, k, integrals.exchange()[k][m], x);
    }
    return sum;
  }

  /** Returns Σ_y N(k, y) A(x, y) over the auxiliary functions y. */
  private double overAuxiliary(BlockMatrix removed, int k, BlockMatrix matrix, int x) {
    Functions functions = integrals.functions();
    double sum = 0;
    for (int y : functions.members()[removed.parity() ^ functions.parities()[k]]) {
      sum += y < functions.orbitals() ? 0 : removed.get(k, y) * matrix.get(x, y);
    }
    return sum;
  }
}

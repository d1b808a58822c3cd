package org.sogtnn.shared.ci;

/**
 * A Hamiltonian in a basis of real orthonormal orbitals.
 *
 * @param oneBody h as [p][q]
 * @param twoBody (pq|rs) in chemists' order, as [parity][{@link Pairs#place}]
 */
public record Integrals(Pairs pairs, double[][] oneBody, double[][] twoBody) {
  /** Returns (pq|rs), for two pairs of one parity. */
  public double get(int p, int q, int r, int s) {
    return twoBody[pairs.parity(p, q)][pairs.place(p, q, r, s)];
  }
}

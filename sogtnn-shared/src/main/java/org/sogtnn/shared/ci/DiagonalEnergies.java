package org.sogtnn.shared.ci;

import static org.sogtnn.shared.ci.Determinants.DOWN;
import static org.sogtnn.shared.ci.Determinants.UP;

import java.util.Arrays;
import org.sogtnn.core.linear.Matrices;

/**
 * The energies of single determinants and configurations.
 *
 * @param coulomb J = (pp|qq)
 * @param exchange K = (pq|pq)
 */
record DiagonalEnergies(double[][] oneBody, double[][] coulomb, double[][] exchange) {
  static DiagonalEnergies of(Integrals integrals) {
    int size = integrals.pairs().orbitals();
    return new DiagonalEnergies(
        integrals.oneBody(),
        Matrices.of(size, size, (p, q) -> integrals.get(p, p, q, q)),
        Matrices.of(size, size, (p, q) -> integrals.get(p, q, p, q)));
  }

  /** Returns the energy of each determinant. */
  double[] ofDeterminants(CiSpace space) {
    int[][] up = space.filled(UP);
    int[][] down = space.filled(DOWN);
    double[] ofUp = Arrays.stream(up).mapToDouble(this::ofString).toArray();
    double[] ofDown = Arrays.stream(down).mapToDouble(this::ofString).toArray();
    double[] energies = new double[space.determinants().size()];
    for (int k = 0; k < energies.length; k++) {
      int a = space.determinants().stringIndex(UP, k);
      int b = space.determinants().stringIndex(DOWN, k);
      double energy = ofUp[a] + ofDown[b];
      for (int p : up[a]) {
        for (int q : down[b]) {
          energy += coulomb[p][q];
        }
      }
      energies[k] = energy;
    }
    return energies;
  }

  private double ofString(int[] filled) {
    double energy = 0;
    for (int i = 0; i < filled.length; i++) {
      int p = filled[i];
      energy += oneBody[p][p];
      for (int j = 0; j < i; j++) {
        energy += coulomb[p][filled[j]] - exchange[p][filled[j]];
      }
    }
    return energy;
  }

  /**
   * Returns the mean energy of a configuration's states of spin S. Among n open shells, the
   * exchanges of two spins add up to S(S + 1) + n(n - 4)/4.
   */
  double ofConfiguration(Configuration configuration, int twiceSpin) {
    int[] paired = configuration.paired().toArray();
    int[] open = configuration.open().toArray();
    int n = open.length;
    double swap = (twiceSpin * (twiceSpin + 2) + n * (n - 4)) / (2.0 * n * (n - 1));
    double energy = 0;
    for (int i = 0; i < paired.length; i++) {
      int p = paired[i];
      energy += 2 * oneBody[p][p] + coulomb[p][p];
      for (int j = 0; j < i; j++) {
        energy += 4 * coulomb[p][paired[j]] - 2 * exchange[p][paired[j]];
      }
      for (int q : open) {
        energy += 2 * coulomb[p][q] - exchange[p][q];
      }
    }
    for (int i = 0; i < n; i++) {
      int p = open[i];
      energy += oneBody[p][p];
      for (int j = 0; j < i; j++) {
        energy += coulomb[p][open[j]] - swap * exchange[p][open[j]];
      }
    }
    return energy;
  }
}

package org.sogtnn.core.superposition;

import static org.sogtnn.core.superposition.Superposition.HAMILTONIAN;
import static org.sogtnn.core.superposition.Superposition.OVERLAP;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sogtnn.core.linear.Eigenproblem;

/**
 * The candidate that best describes a level which the terms lack.
 *
 * <p>Such a candidate does not couple to the roots at hand, so it shows no second-order gain. It is
 * judged by the energy of its part orthogonal to them. With s_j and h_j its overlap and Hamiltonian
 * elements with root j, that is (H_cc - Σ (2 s_j h_j - s_j² E_j)) / (S_cc - Σ s_j²).
 *
 * @param index the candidate's place among all terms
 * @param energy that of its orthogonal part
 */
record NextLevel(int index, double energy) {
  /** An orthogonal part with less than this share of the norm is mostly rounding error. */
  private static final double LEAST_SHARE = 1e-3;

  /** Takes features [feature][term] that hold the roots' terms, and then the candidates. */
  static Optional<NextLevel> among(
      Elements elements, List<Eigenproblem.Root> roots, double[][] features) {
    int rank = roots.get(0).vector().length;
    int count = features[0].length - rank;
    double[][] cross = elements.values(features, Pairings.between(0, rank, rank, rank + count));
    double[][] own = elements.values(features, Pairings.diagonal(rank, rank + count));
    List<NextLevel> levels = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      double norm = own[OVERLAP][c];
      double energy = own[HAMILTONIAN][c];
      for (Eigenproblem.Root root : roots) {
        double overlap = 0;
        double coupling = 0;
        for (int t = 0; t < rank; t++) {
          overlap += root.vector()[t] * cross[OVERLAP][t * count + c];
          coupling += root.vector()[t] * cross[HAMILTONIAN][t * count + c];
        }
        norm -= overlap * overlap;
        energy -= overlap * (2 * coupling - overlap * root.value());
      }
      if (norm > LEAST_SHARE * own[OVERLAP][c] && own[OVERLAP][c] > Growth.LEAST_NORM) {
        levels.add(new NextLevel(rank + c, energy / norm));
      }
    }
    return levels.stream().min(Comparator.comparingDouble(NextLevel::energy));
  }
}

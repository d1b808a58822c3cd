package org.sogtnn.core.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.Superposition.Solution;

/**
 * Picks the candidates that best describe the lowest levels of all terms and candidates together.
 *
 * <p>A level that the terms lack does not couple to their roots, so no candidate for it shows a
 * second-order gain, and often no single candidate resembles it. Many candidates together do: the
 * variations of a state's terms span its single excitations.
 *
 * <p>With ψ_k the roots of the whole pool, and M = H - σS positive definite, each pick lowers Σ_k
 * |ψ_k - Pψ_k|² most, where the norm and the projector P onto the terms so far are those of M. That
 * sum falls by Σ_k r_kc² / n_c, for the Schur complements r_kc of (Mψ_k)_c and n_c of M_cc. Picking
 * is a step of a pivoted Cholesky factorisation.
 */
final class LowLevels {
  /** A candidate with less than this share outside the span of the terms is redundant. */
  private static final double INDEPENDENCE = 1e-8;

  private final double[][] complements;
  private final double[][] residuals;
  private final double[] thresholds;

  /** Takes the solution over the whole pool, whose first members are the terms at hand. */
  LowLevels(Superposition superposition, Solution ofPool, int rank) {
    double shift = superposition.roomyShift(ofPool).shift();
    double ridge = superposition.rules().ridge();
    double[][] overlap = ofPool.eigenproblem().overlap();
    double[][] hamiltonian = ofPool.eigenproblem().hamiltonian();
    int size = overlap.length;
    complements =
        Matrices.of(
            size, size, (s, t) -> hamiltonian[s][t] - shift * overlap[s][t] + (s == t ? ridge : 0));
    residuals =
        ofPool.roots().stream()
            .map(root -> Matrices.combine(root.vector(), complements))
            .toArray(double[][]::new);
    thresholds = new double[size];
    Arrays.setAll(thresholds, c -> INDEPENDENCE * complements[c][c] + 10 * ridge);
    IntStream.range(0, rank).forEach(this::eliminate);
  }

  /** Returns the places in the pool of up to {@code most} candidates. */
  List<Integer> best(int most) {
    List<Integer> picks = new ArrayList<>();
    while (picks.size() < most) {
      Optional<Integer> pick =
          IntStream.range(0, thresholds.length)
              .filter(this::isIndependent)
              .boxed()
              .max(Comparator.comparingDouble(this::gain));
      if (pick.isEmpty()) {
        break;
      }
      picks.add(pick.get());
      eliminate(pick.get());
    }
    return picks;
  }

  private boolean isIndependent(int c) {
    return complements[c][c] > thresholds[c];
  }

  private double gain(int c) {
    return Arrays.stream(residuals).mapToDouble(row -> row[c] * row[c]).sum() / complements[c][c];
  }

  private void eliminate(int pick) {
    if (!isIndependent(pick)) {
      return;
    }
    double[] column = complements[pick].clone();
    for (double[][] rows : List.of(complements, residuals)) {
      for (double[] row : rows) {
        Matrices.addScaled(row, -row[pick] / column[pick], column);
      }
    }
  }
}

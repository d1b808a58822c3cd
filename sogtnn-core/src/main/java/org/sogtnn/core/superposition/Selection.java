package org.sogtnn.core.superposition;

import static org.sogtnn.core.superposition.Superposition.OVERLAP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Eigenproblem;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.Superposition.Solution;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * Picks the candidates of largest second-order gain, each in the light of those picked before.
 *
 * <p>With M = H - σS and u = Sα, the quantity uᵀM⁻¹u is 1/(E - σ). A candidate raises it by r²/n,
 * where n and r are the Schur complements of its entries in M and u. Picking one is a step of a
 * pivoted Cholesky factorisation.
 */
final class Selection {
  /** A candidate with less than this share outside the span of the terms is redundant. */
  private static final double INDEPENDENCE = 1e-8;

  private final Elements elements;
  private final double[][] features;
  private final int rank;
  private final int count;
  private final double shift;
  private final double[][] projections;
  private final double[] residuals;
  private final double[] complements;
  private final double[] thresholds;
  private final List<double[]> columns = new ArrayList<>();

  /** The features hold the solution's terms, then the candidates. */
  Selection(Superposition superposition, Solution solution, double[][] features) {
    this.features = features;
    elements = superposition.elements();
    rank = solution.alpha().length;
    count = features[0].length - rank;
    Eigenproblem.Shifted shifted = superposition.roomyShift(solution);
    shift = shifted.shift();
    double[] state =
        shifted
            .factor()
            .forward(Matrices.combine(solution.alpha(), solution.eigenproblem().overlap()));
    double[][] cross = elements.values(features, Pairings.between(0, rank, rank, rank + count));
    double[] coupling = Superposition.shifted(cross, shift);
    complements = shifted(Pairings.diagonal(rank, rank + count));
    projections = new double[count][rank];
    residuals = new double[count];
    thresholds = new double[count];
    double ridge = superposition.rules().ridge();
    for (int c = 0; c < count; c++) {
      for (int t = 0; t < rank; t++) {
        projections[c][t] = coupling[t * count + c];
        residuals[c] += solution.alpha()[t] * cross[OVERLAP][t * count + c];
      }
    }
    shifted.factor().forwardInPlace(projections);
    for (int c = 0; c < count; c++) {
      residuals[c] -= Matrices.dot(projections[c], state);
      thresholds[c] = INDEPENDENCE * Math.abs(complements[c]) + 10 * ridge;
      complements[c] += ridge - Matrices.dot(projections[c], projections[c]);
    }
  }

  /** Returns the indices, among all terms, of one or more and at most {@code most} candidates. */
  List<Integer> best(int most) {
    List<Integer> picks = new ArrayList<>();
    while (picks.size() < most) {
      int pick =
          IntStream.range(0, count)
              .boxed()
              .max(Comparator.comparingDouble(this::gain))
              .orElseThrow();
      boolean last = gain(pick) < 0 || complements[pick] < 0;
      if (!last || picks.isEmpty()) {
        picks.add(rank + pick);
      }
      if (last) {
        break;
      }
      eliminate(pick);
    }
    return picks;
  }

  /**
   * Forgets the candidates that seem to take the energy under the shift, which rounding can fake.
   */
  void distrustLeaps() {
    Arrays.setAll(complements, c -> complements[c] > thresholds[c] ? complements[c] : Double.NaN);
  }

  /** A negative complement means that the candidate takes the energy under the shift. */
  private double gain(int c) {
    if (!Double.isFinite(complements[c])) {
      return -2;
    }
    if (complements[c] < -thresholds[c]) {
      return Double.MAX_VALUE;
    }
    return complements[c] > thresholds[c] ? residuals[c] * residuals[c] / complements[c] : -1;
  }

  private void eliminate(int pick) {
    double[] column = shifted(Pairings.between(rank + pick, rank + pick + 1, rank, rank + count));
    for (double[] earlier : columns) {
      Matrices.addScaled(column, -earlier[pick], earlier);
    }
    double pivot = Math.sqrt(complements[pick]);
    double residual = residuals[pick] / pivot;
    for (int c = 0; c < count; c++) {
      column[c] = (column[c] - Matrices.dot(projections[c], projections[pick])) / pivot;
      complements[c] -= column[c] * column[c];
      residuals[c] -= column[c] * residual;
    }
    complements[pick] = Double.NaN;
    columns.add(column);
  }

  private double[] shifted(Pairs pairs) {
    return Superposition.shifted(elements.values(features, pairs), shift);
  }
}

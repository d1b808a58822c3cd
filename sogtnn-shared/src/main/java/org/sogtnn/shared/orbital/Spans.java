package org.sogtnn.shared.orbital;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.shared.grid.Grid;
import org.sogtnn.spi.Workers;

/** Finds orthonormal functions for what some functions add to a span. */
public final class Spans {
  private Spans() {}

  /**
   * Returns orthonormal functions outside a span, such that no candidate has more than a threshold
   * of its squared norm outside both. The candidate that has most left is taken each time.
   */
  public static Orbitals complement(
      Orbitals candidates, Orbitals span, double threshold, Workers workers) {
    Grid grid = span.grid();
    int[] parities = grid.parities();
    return workers
        .map(
            parities.length,
            k -> {
              Orbitals own = candidates.select(candidates.indicesOf(parities[k]));
              List<double[]> found = pivoted(own.outside(span).coefficients(), threshold);
              // Small remainders have lost digits, which a second pass restores.
              return Orbitals.ofParity(grid, parities[k], found).outside(span).orthonormal();
            })
        .stream()
        .reduce(Orbitals.none(grid), Orbitals::plus);
  }

  private static List<double[]> pivoted(double[][] rests, double threshold) {
    List<double[]> found = new ArrayList<>();
    double[] squares = new double[rests.length];
    for (int k = 0; k < rests.length; k++) {
      squares[k] = Matrices.dot(rests[k], rests[k]);
    }
    while (true) {
      int best = 0;
      for (int k = 1; k < rests.length; k++) {
        best = squares[k] > squares[best] ? k : best;
      }
      if (rests.length == 0 || !(squares[best] > threshold)) {
        return found;
      }
      double[] next = MathArrays.scale(1 / Math.sqrt(squares[best]), rests[best]);
      found.add(next);
      for (int k = 0; k < rests.length; k++) {
        if (squares[k] > threshold) {
          Matrices.addScaled(rests[k], -Matrices.dot(rests[k], next), next);
          squares[k] = Matrices.dot(rests[k], rests[k]);
        }
      }
    }
  }
}

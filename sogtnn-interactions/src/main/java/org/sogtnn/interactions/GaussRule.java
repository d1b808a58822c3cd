package org.sogtnn.interactions;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealVector;

/** Replaces many positive point masses by the few that share their first moments. */
final class GaussRule {
  /** A new polynomial of smaller norm is rounding error: the masses support no more. */
  private static final double EXHAUSTED = 1e-12;

  /** A mass at a position above zero. */
  record Mass(double position, double weight) {}

  private GaussRule() {}

  /**
   * Returns at most {@code count} masses with the same first 2 · count moments Σ weight ·
   * position^k. They are the Gauss rule of the polynomials that are orthogonal under the given
   * masses: the eigenvalues of those polynomials' Jacobi matrix are the positions (Golub and
   * Welsch).
   */
  static List<Mass> reduce(List<Mass> masses, int count) {
    if (masses.size() <= count) {
      return masses;
    }
    double unit = masses.stream().mapToDouble(Mass::position).max().orElseThrow();
    double total = masses.stream().mapToDouble(Mass::weight).sum();
    RealVector x =
        new ArrayRealVector(masses.stream().mapToDouble(m -> m.position() / unit).toArray());
    RealVector next =
        new ArrayRealVector(
            masses.stream().mapToDouble(m -> Math.sqrt(m.weight() / total)).toArray());
    List<RealVector> polynomials = new ArrayList<>();
    while (polynomials.size() < count && next.getNorm() > EXHAUSTED) {
      polynomials.add(next.unitVector());
      next = polynomials.get(polynomials.size() - 1).ebeMultiply(x);
      for (int pass = 0; pass < 2; pass++) {
        for (RealVector earlier : polynomials) {
          next = next.combine(1, -next.dotProduct(earlier), earlier);
        }
      }
    }
    int size = polynomials.size();
    double[] diagonal = new double[size];
    double[] offDiagonal = new double[size - 1];
    for (int k = 0; k < size; k++) {
      RealVector shifted = polynomials.get(k).ebeMultiply(x);
      diagonal[k] = shifted.dotProduct(polynomials.get(k));
      if (k + 1 < size) {
        offDiagonal[k] = shifted.dotProduct(polynomials.get(k + 1));
      }
    }
    var jacobi = new EigenDecomposition(diagonal, offDiagonal);
    List<Mass> rule = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      double share = Math.pow(jacobi.getEigenvector(k).getEntry(0), 2);
      rule.add(new Mass(unit * jacobi.getRealEigenvalue(k), total * share));
    }
    return rule;
  }
}

package org.sogtnn.ansatz.product;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.NuclearMoves;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.spi.NuclearGradient;

/**
 * The derivative of a network's energy by the nuclei.
 *
 * <p>As they move, each factor f follows them by a warp x → x + w(x) of its axis, which keeps a
 * product a product. It changes f by -(w f′ + w′f/2).
 *
 * @param gradients the loss's derivative by the factors of each slot, as [term][function]
 */
record NetworkForces(
    Expectations expectations, Exchange exchange, double[] alpha, List<double[][]> gradients) {
  /**
   * The warp is smoothed over this many bohr, since nuclei that are far apart may share a
   * coordinate.
   */
  private static final double SMOOTHING = 0.4;

  /** A basis function's slope is taken over this share of the gap between two nodes. */
  private static final double STEP = 1e-4;

  NuclearGradient gradient() {
    return new NuclearMoves(expectations.problem(), expectations.sector())
        .gradient(sums -> expectations.meansOfSums(exchange, alpha, sums), this::pulay);
  }

  private double pulay(List<Point> moves) {
    List<AxisBasis> axes = expectations.discretisation().space().axes();
    double sum = 0;
    for (int axis = 0; axis < axes.size(); axis++) {
      double[][] warp = warp(axis, axes.get(axis), moves);
      for (int slot = axis; slot < gradients.size(); slot += axes.size()) {
        double[][] changes = Matrices.multiply(Features.factors(expectations.terms(), slot), warp);
        for (int t = 0; t < changes.length; t++) {
          sum += Matrices.dot(changes[t], gradients.get(slot)[t]);
        }
      }
    }
    return sum;
  }

  /**
   * Returns the change of function n along function m, ½ ∫ w (f_n f_m′ - f_n′ f_m) dx, as [n][m].
   */
  private double[][] warp(int axis, AxisBasis basis, List<Point> moves) {
    double[] nodes = basis.grid().nodes();
    double[] weights = basis.grid().weights();
    double[][] slopes = new double[nodes.length][];
    Arrays.setAll(
        slopes,
        k -> {
          double step = STEP * weights[k];
          double[] difference =
              MathArrays.ebeSubtract(
                  basis.basis().apply(nodes[k] + step), basis.basis().apply(nodes[k] - step));
          return MathArrays.scale(
              displacement(axis, nodes[k], moves) * Math.sqrt(weights[k]) / (2 * step), difference);
        });
    double[][] half = Matrices.multiply(basis.samples(), slopes);
    return Matrices.of(half.length, half.length, (n, m) -> (half[n][m] - half[m][n]) / 2);
  }

  /** Returns w(x): the mean of the nuclei's moves, in which near and heavy ones count most. */
  private double displacement(int axis, double x, List<Point> moves) {
    List<Nucleus> nuclei = expectations.problem().system().nuclei();
    double sum = 0;
    double total = 0;
    for (int k = 0; k < nuclei.size(); k++) {
      Nucleus nucleus = nuclei.get(k);
      double share =
          Math.pow(Math.hypot(x - nucleus.position().get(axis), SMOOTHING / nucleus.charge()), -4);
      sum += share * moves.get(k).get(axis);
      total += share;
    }
    return sum / total;
  }
}

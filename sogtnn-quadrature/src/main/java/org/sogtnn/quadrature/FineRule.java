package org.sogtnn.quadrature;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss rule on each of some panels, with weights that also serve sharply peaked factors. */
final class FineRule {
  /** Nodes on a panel. They are exact to degree 39, ample for a basis's few oscillations there. */
  static final int ORDER = 20;

  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(ORDER);
  private static final double[] BARYCENTRIC = barycentric();

  /** A Gaussian peak has fallen to 3e-18 at this many widths, and is ignored beyond. */
  private static final double REACH = 9;

  /** On a panel of more widths than this, a peak is too sharp for the panel's own nodes. */
  private static final double LONGEST_PANEL = 3;

  /** Such a panel is cut into pieces of at most this many widths, which one rule can resolve. */
  private static final double LONGEST_PIECE = 5;

  private final double[] breaks;
  private final double[] nodes;
  private final double[] weights;

  FineRule(double[] breaks) {
    this.breaks = breaks;
    nodes = new double[(breaks.length - 1) * ORDER];
    weights = new double[nodes.length];
    for (int q = 0; q < nodes.length; q++) {
      double half = (breaks[q / ORDER + 1] - breaks[q / ORDER]) / 2;
      nodes[q] = breaks[q / ORDER] + half * (1 + GAUSS.getPoint(q % ORDER));
      weights[q] = half * GAUSS.getWeight(q % ORDER);
    }
  }

  int size() {
    return nodes.length;
  }

  double node(int q) {
    return nodes[q];
  }

  double weight(int q) {
    return weights[q];
  }

  /**
   * Returns weights u with ∫ f v = Σ u_q f(x_q) for any f that is smooth on each panel. Where v is
   * too sharp for a panel, or has its kink there, f is interpolated onto finer pieces.
   */
  double[] weightsFor(DoubleUnaryOperator v, double centre, double width) {
    double[] result = new double[nodes.length];
    for (int panel = 0; panel + 1 < breaks.length; panel++) {
      double from = Math.max(breaks[panel], centre - REACH * width);
      double to = Math.min(breaks[panel + 1], centre + REACH * width);
      if (from >= to) {
        continue;
      }
      if (centre > from && centre < to) {
        addPieces(result, panel, v, from, centre, width);
        addPieces(result, panel, v, centre, to, width);
      } else if (breaks[panel + 1] - breaks[panel] > LONGEST_PANEL * width) {
        addPieces(result, panel, v, from, to, width);
      } else {
        for (int q = panel * ORDER; q < (panel + 1) * ORDER; q++) {
          result[q] = weights[q] * v.applyAsDouble(nodes[q]);
        }
      }
    }
    return result;
  }

  /** Returns such weights for a v that is smooth between some ascending cuts. */
  double[] weightsFor(DoubleUnaryOperator v, double[] cuts) {
    double[] result = new double[nodes.length];
    int next = 0;
    for (int panel = 0; panel + 1 < breaks.length; panel++) {
      double from = breaks[panel];
      for (; next < cuts.length && cuts[next] < breaks[panel + 1]; next++) {
        if (cuts[next] > from) {
          addPieces(result, panel, v, from, cuts[next], Double.POSITIVE_INFINITY);
          from = cuts[next];
        }
      }
      addPieces(result, panel, v, from, breaks[panel + 1], Double.POSITIVE_INFINITY);
    }
    return result;
  }

  private void addPieces(
      double[] result, int panel, DoubleUnaryOperator v, double from, double to, double width) {
    int pieces = Math.max(1, (int) Math.ceil((to - from) / (LONGEST_PIECE * width)));
    double half = (to - from) / (2 * pieces);
    double[] lagrange = new double[ORDER];
    for (int i = 0; i < pieces * ORDER; i++) {
      int piece = i / ORDER;
      double x = from + half * (2 * piece + 1 + GAUSS.getPoint(i % ORDER));
      double sum = 0;
      for (int j = 0; j < ORDER; j++) {
        double distance = x - nodes[panel * ORDER + j];
        // Barycentric interpolation. On a node, the tiny distance lets that node alone count.
        lagrange[j] = BARYCENTRIC[j] / (distance == 0 ? 1e-200 : distance);
        sum += lagrange[j];
      }
      double scale = half * GAUSS.getWeight(i % ORDER) * v.applyAsDouble(x) / sum;
      for (int j = 0; j < ORDER; j++) {
        result[panel * ORDER + j] += scale * lagrange[j];
      }
    }
  }

  private static double[] barycentric() {
    double[] values = new double[ORDER];
    for (int j = 0; j < ORDER; j++) {
      double x = GAUSS.getPoint(j);
      values[j] = (j % 2 == 0 ? 1 : -1) * Math.sqrt((1 - x * x) * GAUSS.getWeight(j));
    }
    return values;
  }
}

package org.sogtnn.quadrature;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.spi.Axis;

/**
 * Continuous piecewise polynomials that vanish at both ends. A panel of 2q + 1 or more Gauss nodes
 * carries degree q. The raw functions are a piecewise linear hat at each inner break and, on each
 * panel, the bubbles P_j - P_(j-2) for j = 2..q: Legendre differences that vanish at its ends. The
 * basis is these, made orthonormal.
 */
final class PanelBasis implements Basis {
  private final double[] breaks;
  private final int[] orders;
  private final DoubleUnaryOperator chart;
  private final int[] firstNode;
  private final int[] firstBubble;
  private final Axis.Grid grid;

  /** Row m holds the share of raw function m in each orthonormal function. */
  private final double[][] orthonormal;

  PanelBasis(double[] breaks, int[] orders, DoubleUnaryOperator chart) {
    this.breaks = breaks;
    this.orders = orders;
    this.chart = chart;
    firstNode = new int[breaks.length];
    firstBubble = new int[breaks.length];
    firstBubble[0] = orders.length - 1;
    for (int panel = 0; panel < orders.length; panel++) {
      firstNode[panel + 1] = firstNode[panel] + orders[panel];
      firstBubble[panel + 1] = firstBubble[panel] + degree(panel) - 1;
    }
    grid = layOutNodes();
    double[][] samples = new double[grid.nodes().length][];
    Arrays.setAll(
        samples, k -> MathArrays.scale(Math.sqrt(grid.weights()[k]), raw(grid.nodes()[k], false)));
    RealMatrix weighted = MatrixUtils.createRealMatrix(samples);
    RealMatrix mass = weighted.transpose().multiply(weighted);
    orthonormal = MatrixUtils.inverse(new CholeskyDecomposition(mass, 1e-10, 0).getLT()).getData();
  }

  @Override
  public Axis.Grid grid() {
    return grid;
  }

  @Override
  public double[] breaks() {
    return breaks;
  }

  @Override
  public double[] values(double x) {
    return combine(raw(x, false));
  }

  @Override
  public double[] slopes(double x) {
    return combine(raw(x, true));
  }

  @Override
  public double[] cardinals(double x) {
    int panel = panelOf(x);
    double[] modes = modes(panel, x);
    double[] cardinals = new double[grid.nodes().length];
    for (int k = firstNode[panel]; k < firstNode[panel + 1]; k++) {
      for (int j = 0; j < modes.length; j++) {
        cardinals[k] += modes[j] * grid.modes()[firstNode[panel] + j][k] * measureScale();
      }
    }
    return cardinals;
  }

  /** The fine rule integrates no panel of more nodes than its own. */
  @Override
  public Basis finer() {
    int[] higher =
        Arrays.stream(orders)
            .map(
                order ->
                    Math.max(
                        order, Math.min(FineRule.ORDER - 1, order + 2 * Math.max(1, order / 6))))
            .toArray();
    return new PanelBasis(breaks, higher, chart);
  }

  private Axis.Grid layOutNodes() {
    Axis.Grid result = Basis.emptyGrid(firstNode[orders.length]);
    var rules = new GaussIntegratorFactory();
    for (int panel = 0; panel < orders.length; panel++) {
      GaussIntegrator rule = rules.legendre(orders[panel], breaks[panel], breaks[panel + 1]);
      for (int i = 0; i < orders[panel]; i++) {
        int k = firstNode[panel] + i;
        result.nodes()[k] = rule.getPoint(i);
        result.weights()[k] = rule.getWeight(i);
        result.chart()[k] = chart.applyAsDouble(rule.getPoint(i));
        result.measure()[k] = rule.getWeight(i) * measureScale();
        // Panels given by hand may be far coarser than the tolerance, so every degree counts.
        result.roughness()[k] = i / (2.0 * degree(panel));
        double[] modes = modes(panel, rule.getPoint(i));
        for (int j = 0; j < modes.length; j++) {
          result.modes()[firstNode[panel] + j][k] = modes[j];
        }
      }
    }
    return result;
  }

  private double[] modes(int panel, double x) {
    double[] values = legendre(orders[panel], local(panel, x));
    double length = (breaks[panel + 1] - breaks[panel]) * measureScale();
    Arrays.setAll(values, j -> values[j] * Math.sqrt((2 * j + 1) / length));
    return values;
  }

  private double[] raw(double x, boolean slope) {
    int panel = panelOf(x);
    double s = local(panel, x);
    double rate = 2 / (breaks[panel + 1] - breaks[panel]);
    double[] p = legendre(degree(panel) + 1, s);
    double[] values = new double[firstBubble[orders.length]];
    if (panel > 0) {
      values[panel - 1] = slope ? -rate / 2 : (1 - s) / 2;
    }
    if (panel + 1 < orders.length) {
      values[panel] = slope ? rate / 2 : (1 + s) / 2;
    }
    for (int j = 2; j <= degree(panel); j++) {
      values[firstBubble[panel] + j - 2] = slope ? rate * (2 * j - 1) * p[j - 1] : p[j] - p[j - 2];
    }
    return values;
  }

  private double[] combine(double[] raw) {
    double[] values = new double[raw.length];
    for (int m = 0; m < raw.length; m++) {
      for (int n = 0; raw[m] != 0 && n < raw.length; n++) {
        values[n] += raw[m] * orthonormal[m][n];
      }
    }
    return values;
  }

  private static double[] legendre(int count, double s) {
    double[] p = new double[count];
    for (int j = 0; j < count; j++) {
      p[j] = j == 0 ? 1 : j == 1 ? s : ((2 * j - 1) * s * p[j - 1] - (j - 1) * p[j - 2]) / j;
    }
    return p;
  }

  private int degree(int panel) {
    return (orders[panel] - 1) / 2;
  }

  private int panelOf(double x) {
    int found = Arrays.binarySearch(breaks, x);
    return Math.min(orders.length - 1, found >= 0 ? found : -found - 2);
  }

  private double local(int panel, double x) {
    return 2 * (x - breaks[panel]) / (breaks[panel + 1] - breaks[panel]) - 1;
  }

  private double measureScale() {
    return 2 / (breaks[orders.length] - breaks[0]);
  }
}

package org.sogtnn.quadrature;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sogtnn.spi.DifferentiableAxis;
import org.sogtnn.spi.kernel.Engine;

/**
 * An axis that integrates a potential v against the cardinal functions c_k, which interpolate a
 * density from the nodes: u_k = ∫ c_k v dx, and G_kl = ∫∫ c_k(x) v(x, y) c_l(y) dx dy. Sampling v
 * at the nodes, as the paper's equation 4.10 does, fails if v is narrower than their gaps.
 */
final class ExactAxis implements DifferentiableAxis {
  /**
   * Nodes of the fine rule that are added in one sweep, which saves loads. It divides the rule's
   * order.
   */
  private static final int GROUP = 4;

  /** The range of cardinal functions that are not zero on a group of the fine rule's nodes. */
  private record Support(int from, int to) {
    static Support of(double[][] rows) {
      int[] used =
          IntStream.range(0, rows[0].length)
              .filter(k -> Arrays.stream(rows).anyMatch(row -> row[k] != 0))
              .toArray();
      return new Support(used[0], used[used.length - 1] + 1);
    }
  }

  private final Basis basis;
  private final Grid grid;
  private final double[] breaks;
  private final FineRule rule;

  /** The cardinal functions, [node of the fine rule][function]. */
  private final double[][] cardinals;

  private final Support[] supports;

  ExactAxis(Basis basis) {
    this.basis = basis;
    grid = basis.grid();
    breaks = basis.breaks();
    rule = new FineRule(breaks);

    cardinals = new double[rule.size()][];
    Arrays.setAll(cardinals, q -> basis.cardinals(rule.node(q)));
    supports = new Support[rule.size() / GROUP];
    Arrays.setAll(
        supports, k -> Support.of(Arrays.copyOfRange(cardinals, k * GROUP, (k + 1) * GROUP)));
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public double[] basis(double x) {
    return isInside(x) ? basis.values(x) : new double[basis.values(grid.nodes()[0]).length];
  }

  @Override
  public double[] slopes(double x) {
    return basis.slopes(x);
  }

  @Override
  public double[] cardinals(double x) {
    return isInside(x) ? basis.cardinals(x) : new double[grid.nodes().length];
  }

  @Override
  public DifferentiableAxis finer() {
    return new ExactAxis(basis.finer());
  }

  @Override
  public double[][] withoutRipple(double[][] kernel) {
    return basis
        .rippleFilter()
        .map(
            filter -> symmetrised(Engine.plainProduct(Engine.plainProduct(filter, kernel), filter)))
        .orElse(kernel);
  }

  private boolean isInside(double x) {
    return x > breaks[0] && x < breaks[breaks.length - 1];
  }

  @Override
  public double[][] kinetic() {
    return gram(basis::slopes, x -> 0.5);
  }

  @Override
  public double[][] matrix(DoubleUnaryOperator v) {
    return gram(basis::values, v);
  }

  private double[][] gram(DoubleFunction<double[]> functions, DoubleUnaryOperator v) {
    int size = basis.values(grid.nodes()[0]).length;
    double[][] matrix = new double[size][size];
    for (int q = 0; q < rule.size(); q++) {
      double[] values = functions.apply(rule.node(q));
      double weight = rule.weight(q) * v.applyAsDouble(rule.node(q));
      for (int m = 0; m < size; m++) {
        addScaled(matrix[m], weight * values[m], values, 0, size);
      }
    }
    return symmetrised(matrix);
  }

  @Override
  public double[] multiplier(DoubleUnaryOperator v, double centre, double width) {
    return row(rule.weightsFor(v, centre, width));
  }

  @Override
  public double[] piecewiseMultiplier(DoubleUnaryOperator v, double[] cuts) {
    return row(rule.weightsFor(v, cuts));
  }

  @Override
  public double[][] piecewiseKernel(DoubleUnaryOperator v, double[] cuts) {
    return integrateRows(
        q -> {
          double x = rule.node(q);
          double[] around =
              Arrays.stream(cuts).flatMap(r -> DoubleStream.of(x - r, x + r)).sorted().toArray();
          return piecewiseMultiplier(
              y -> v.applyAsDouble(Math.max(cuts[0], Math.abs(x - y))), around);
        });
  }

  @Override
  public double[][] derivative() {
    int size = basis.values(grid.nodes()[0]).length;
    double[][] matrix = new double[size][size];
    for (int q = 0; q < rule.size(); q++) {
      double[] values = basis.values(rule.node(q));
      double[] slopes = basis.slopes(rule.node(q));
      for (int m = 0; m < size; m++) {
        addScaled(matrix[m], rule.weight(q) * values[m], slopes, 0, size);
      }
    }
    return matrix;
  }

  /** Returns the row over the nodes, given the weights on the fine rule. */
  private double[] row(double[] weights) {
    double[] row = new double[grid.nodes().length];
    for (int q = 0; q < weights.length; q += GROUP) {
      if (weights[q] != 0 || weights[q + 1] != 0 || weights[q + 2] != 0 || weights[q + 3] != 0) {
        addGroup(row, weights, q, cardinals, q, supports[q / GROUP]);
      }
    }
    return row;
  }

  @Override
  public double[][] kernel(DoubleBinaryOperator v, double width) {
    return integrateRows(
        q -> {
          double x = rule.node(q);
          return multiplier(y -> v.applyAsDouble(x, y), x, width);
        });
  }

  @Override
  public double[][] contact() {
    return integrateRows(q -> cardinals[q]);
  }

  private double[][] integrateRows(IntFunction<double[]> inner) {
    int size = grid.nodes().length;
    double[][] matrix = new double[size][size];
    double[][] rows = new double[GROUP][];
    double[] weights = new double[GROUP];
    var whole = new Support(0, size);
    for (int q = 0; q < rule.size(); q += GROUP) {
      for (int i = 0; i < GROUP; i++) {
        rows[i] = inner.apply(q + i);
      }
      for (int k = supports[q / GROUP].from; k < supports[q / GROUP].to; k++) {
        for (int i = 0; i < GROUP; i++) {
          weights[i] = rule.weight(q + i) * cardinals[q + i][k];
        }
        addGroup(matrix[k], weights, 0, rows, 0, whole);
      }
    }
    return symmetrised(matrix);
  }

  /** Adds a group of consecutive rows, times consecutive weights. */
  private static void addGroup(
      double[] target,
      double[] weights,
      int firstWeight,
      double[][] rows,
      int firstRow,
      Support support) {
    double w0 = weights[firstWeight];
    double w1 = weights[firstWeight + 1];
    double w2 = weights[firstWeight + 2];
    double w3 = weights[firstWeight + 3];
    double[] r0 = rows[firstRow];
    double[] r1 = rows[firstRow + 1];
    double[] r2 = rows[firstRow + 2];
    double[] r3 = rows[firstRow + 3];
    for (int k = support.from; k < support.to; k++) {
      target[k] += (w0 * r0[k] + w1 * r1[k]) + (w2 * r2[k] + w3 * r3[k]);
    }
  }

  private static void addScaled(double[] target, double factor, double[] source, int from, int to) {
    for (int k = from; k < to; k++) {
      target[k] += factor * source[k];
    }
  }

  private static double[][] symmetrised(double[][] matrix) {
    for (int k = 0; k < matrix.length; k++) {
      for (int l = 0; l < k; l++) {
        matrix[k][l] = (matrix[k][l] + matrix[l][k]) / 2;
        matrix[l][k] = matrix[k][l];
      }
    }
    return matrix;
  }
}

package org.sogtnn.quadrature;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sogtnn.spi.DifferentiableAxis;

/**
 * An axis that integrates a potential v against the cardinal functions c_k, which interpolate a
 * density from the nodes: u_k = ∫ c_k v dx, and G_kl = ∫∫ c_k(x) v(x, y) c_l(y) dx dy. Sampling v
 * at the nodes, as the paper's equation 4.10 does, fails if v is narrower than their gaps.
 */
final class ExactAxis implements DifferentiableAxis {
  /** The cardinal functions at one node of the fine rule, and the range that is not zero. */
  private record Cardinals(double[] values, int from, int to) {
    static Cardinals of(double[] values) {
      int[] support = IntStream.range(0, values.length).filter(k -> values[k] != 0).toArray();
      return new Cardinals(values, support[0], support[support.length - 1] + 1);
    }
  }

  private final Basis basis;
  private final Grid grid;
  private final double[] breaks;
  private final FineRule rule;
  private final List<Cardinals> cardinals;

  ExactAxis(Basis basis) {
    this.basis = basis;
    grid = basis.grid();
    breaks = basis.breaks();
    rule = new FineRule(breaks);
    cardinals =
        IntStream.range(0, rule.size())
            .mapToObj(q -> Cardinals.of(basis.cardinals(rule.node(q))))
            .toList();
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
    double[] weights = rule.weightsFor(v, centre, width);
    double[] row = new double[grid.nodes().length];
    for (int q = 0; q < weights.length; q++) {
      if (weights[q] != 0) {
        Cardinals here = cardinals.get(q);
        addScaled(row, weights[q], here.values, here.from, here.to);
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
    return integrateRows(q -> cardinals.get(q).values);
  }

  private double[][] integrateRows(IntFunction<double[]> inner) {
    int size = grid.nodes().length;
    double[][] matrix = new double[size][size];
    for (int q = 0; q < rule.size(); q++) {
      double[] row = inner.apply(q);
      Cardinals here = cardinals.get(q);
      for (int k = here.from; k < here.to; k++) {
        addScaled(matrix[k], rule.weight(q) * here.values[k], row, 0, size);
      }
    }
    return symmetrised(matrix);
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

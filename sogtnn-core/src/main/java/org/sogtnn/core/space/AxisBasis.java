package org.sogtnn.core.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.Axis;

/**
 * One coordinate of one electron, in the basis that makes its stiffness diagonal.
 *
 * @param grid the nodes
 * @param samples [function][node]: f_m(x_k) √w_k, orthonormal rows
 * @param stiffness the kinetic energy of each function along this coordinate
 * @param matrices the one-body operators that are not multipliers, in this basis
 * @param basis the functions' values at any coordinate
 * @param rounding the rounding error in a factor's kinetic energy, large where the grid is fine
 */
public record AxisBasis(
    Axis.Grid grid,
    double[][] samples,
    double[] stiffness,
    List<double[][]> matrices,
    DoubleFunction<double[]> basis,
    ToDoubleFunction<double[]> rounding) {

  /** Returns the axis of an orthonormal basis. Its matrices are the stiffness, then the others. */
  public static AxisBasis of(
      Axis.Grid grid, DoubleFunction<double[]> raw, double[][] kinetic, double[][]... others) {
    List<double[][]> given =
        Stream.concat(Stream.<double[][]>of(kinetic), Arrays.stream(others)).toList();
    Matrices.Spectrum spectrum = Matrices.spectrum(kinetic);
    double[][] rotation = Matrices.transpose(spectrum.vectors());
    DoubleFunction<double[]> basis = x -> Matrices.combine(raw.apply(x), rotation);
    double[][] atNodes = new double[grid.nodes().length][];
    Arrays.setAll(
        atNodes, k -> MathArrays.scale(Math.sqrt(grid.weights()[k]), basis.apply(grid.nodes()[k])));
    double[][] sizes =
        Matrices.of(
            kinetic.length,
            kinetic.length,
            (m, n) -> given.stream().mapToDouble(matrix -> Math.abs(matrix[m][n])).sum());
    ToDoubleFunction<double[]> rounding =
        factor ->
            8
                * Math.ulp(
                    Matrices.quadratic(
                        sizes,
                        Arrays.stream(Matrices.combine(factor, spectrum.vectors()))
                            .map(Math::abs)
                            .toArray()));
    // Transformed rather than set to the eigenvalues, whose small ones carry the large ones' error.
    List<double[][]> matrices =
        given.stream().map(matrix -> Matrices.transform(spectrum.vectors(), matrix)).toList();
    return new AxisBasis(
        grid, Matrices.transpose(atNodes), spectrum.values(), matrices, basis, rounding);
  }

  /** Returns this axis with a multiplier, given as a row over masses, as one more matrix. */
  AxisBasis withMultiplier(double[] row) {
    double[][] weighted =
        Arrays.stream(samples).map(f -> MathArrays.ebeMultiply(f, row)).toArray(double[][]::new);
    List<double[][]> all = new ArrayList<>(matrices);
    all.add(Matrices.multiply(weighted, Matrices.transpose(samples)));
    return new AxisBasis(grid, samples, stiffness, all, basis, rounding);
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return grid.nodes().length;
  }

  /** Returns the number of functions. */
  public int size() {
    return samples.length;
  }

  /** Returns how densities on this axis split into blocks. */
  public Folding folding() {
    double[] x = grid.nodes();
    boolean mirrored =
        x.length % 2 == 0
            && IntStream.range(0, x.length)
                .allMatch(k -> Math.abs(x[k] + x[x.length - 1 - k]) < 1e-9 * x[x.length - 1]);
    return new Folding(x.length, mirrored ? 2 : 1);
  }

  /** Returns a function's values at the nodes, which is its row if it is smooth enough. */
  public double[] row(DoubleUnaryOperator function) {
    return Arrays.stream(grid.nodes()).map(function).toArray();
  }

  /** Returns the normalised projection of a function. */
  double[] fit(DoubleUnaryOperator function) {
    double[] values = row(function);
    Arrays.setAll(values, k -> values[k] * Math.sqrt(grid.weights()[k]));
    return project(values);
  }

  /** Returns the normalised projection of a factor times a function. */
  double[] times(double[] factor, DoubleUnaryOperator function) {
    return project(MathArrays.ebeMultiply(Matrices.combine(factor, samples), row(function)));
  }

  /**
   * Returns a factor without its modes beyond some {@link Axis.Grid#roughness}. It is not
   * normalised again.
   */
  public double[] smoothed(double[] factor, double roughness) {
    double[] roots = Arrays.stream(grid.measure()).map(Math::sqrt).toArray();
    double[] amplitudes = Matrices.combine(factor, samples);
    double[] weighted = MathArrays.ebeMultiply(amplitudes, roots);
    for (int j = 0; j < grid.modes().length; j++) {
      if (grid.roughness()[j] > roughness) {
        double[] mode = grid.modes()[j];
        Matrices.addScaled(
            amplitudes, -Matrices.dot(mode, weighted), MathArrays.ebeMultiply(mode, roots));
      }
    }
    return Arrays.stream(samples).mapToDouble(f -> Matrices.dot(f, amplitudes)).toArray();
  }

  /** Returns a factor's mean of a smooth function. */
  double mean(double[] factor, DoubleUnaryOperator function) {
    double[] amplitudes = Matrices.combine(factor, samples);
    return Matrices.dot(amplitudes, MathArrays.ebeMultiply(amplitudes, row(function)));
  }

  /** Returns the overlaps [another axis's function][this one's], by this axis's quadrature. */
  public double[][] overlaps(AxisBasis other) {
    double[][] atNodes = new double[nodes()][];
    Arrays.setAll(
        atNodes,
        k -> MathArrays.scale(Math.sqrt(grid.weights()[k]), other.basis.apply(grid.nodes()[k])));
    return Matrices.transpose(Matrices.multiply(samples, atNodes));
  }

  private double[] project(double[] amplitudes) {
    return Matrices.unit(
        Arrays.stream(samples).mapToDouble(f -> Matrices.dot(f, amplitudes)).toArray());
  }
}

package org.sogtnn.interactions.separation;

import java.util.Arrays;
import java.util.List;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.Folding;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Workers;

/**
 * Compresses kernels [node][node] by two truncated SVDs, to what the densities on an axis can feel.
 * It takes the place of the single SVD in the paper's equations 4.10 and 4.11.
 *
 * <p>A basis that meets a tolerance leaves about its square root in the roughest function, so the
 * modes of a density are expected to fall geometrically to that size. The first SVD keeps the modes
 * that matter, for all kernels at once. The second factors each kernel on those modes, weighted by
 * their expected size. What is dropped is positive, and enters the energy at second order.
 */
final class Truncation {
  /** A mode is kept if its expected square is this many times the tolerance. */
  private static final double LEAST_MODE = 30;

  /** The square of a density's roughest mode, in tolerances of the basis. It was found by trial. */
  private static final double ROUGHEST_MODE = 30;

  /** Even on a basis coarser than this, the modes of a density are taken to fall as fast. */
  private static final double COARSEST_BASIS = 1e-3;

  /** Modes as rows that read a density, and as the densities they stand for; scaled to size. */
  private record Modes(double[][] analysis, double[][] synthesis, double[] sizes) {}

  private final Folding folding;
  private final List<Modes> modes;
  private final Workers workers;

  /** Takes the tolerance of the axis's basis, and the one that the kernels must meet. */
  Truncation(AxisBasis axis, double basisTolerance, double tolerance, Workers workers) {
    this.workers = workers;
    folding = axis.folding();
    Axis.Grid grid = axis.grid();
    double[][] scaled =
        Matrices.of(
            axis.nodes(),
            axis.nodes(),
            (j, k) ->
                Math.pow(
                        ROUGHEST_MODE * Math.min(basisTolerance, COARSEST_BASIS),
                        grid.roughness()[j] / 2)
                    * grid.modes()[j][k]
                    * Math.sqrt(grid.measure()[k]));
    modes = workers.map(folding.blocks(), block -> likelyModes(scaled, grid, block, tolerance));
  }

  private Modes likelyModes(double[][] scaled, Axis.Grid grid, int block, double tolerance) {
    double[][] folded = folding.rows(scaled, block);
    Matrices.Spectrum spectrum =
        Matrices.spectrum(Matrices.multiply(Matrices.transpose(folded), folded));
    int count =
        (int)
            Math.max(
                1,
                Arrays.stream(spectrum.values())
                    .filter(value -> value > Math.max(Precision.FINEST, LEAST_MODE * tolerance))
                    .count());
    return new Modes(
        Matrices.of(
            count,
            folding.size(),
            (j, k) -> spectrum.vectors()[j][k] / Math.sqrt(grid.measure()[k])),
        Matrices.of(
            count,
            folding.size(),
            (j, k) -> spectrum.vectors()[j][k] * Math.sqrt(grid.measure()[k])),
        Arrays.stream(spectrum.values()).limit(count).map(Math::sqrt).toArray());
  }

  /** Returns positive kernels, each without the eigenvalues under its threshold. */
  Kernels factor(List<double[][]> matrices, double[] thresholds) {
    return Kernels.of(
        matrices.size(),
        folding,
        block ->
            Kernels.Block.of(
                modes.get(block).analysis,
                workers.map(
                    matrices.size(),
                    l ->
                        factor(
                            reduce(matrices.get(l), block), modes.get(block).sizes, thresholds[l])),
                true));
  }

  private double[][] reduce(double[][] matrix, int block) {
    return Matrices.transform(modes.get(block).synthesis, folding.kernel(matrix, block));
  }

  private static double[][] factor(double[][] kernel, double[] sizes, double threshold) {
    int size = sizes.length;
    Matrices.Spectrum spectrum =
        Matrices.spectrum(Matrices.of(size, size, (i, j) -> sizes[i] * kernel[i][j] * sizes[j]));
    double least = Math.max(threshold, Precision.FINEST * spectrum.values()[0]);
    int rank = (int) Arrays.stream(spectrum.values()).filter(value -> value > least).count();
    return Matrices.of(
        rank,
        size,
        (r, j) -> Math.sqrt(spectrum.values()[r]) * spectrum.vectors()[r][j] / sizes[j]);
  }
}

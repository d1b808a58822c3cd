package org.sogtnn.core.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Matrices;

/** The two-body kernels of one axis, for each block of its folding. */
public record Kernels(int count, List<Block> blocks) {
  /**
   * The kernels on one block. With v = stack · (moments · masses), and v_l the rows from {@code
   * starts[l]} to {@code starts[l + 1]}, kernel l gives v_l · v′_l if factored, and otherwise
   * (moments · masses) · v′_l.
   *
   * @param moments the rows that reduce a density first; none to keep it whole
   * @param stack every kernel's rows
   * @param starts where each kernel's rows begin, and where the last one's end
   * @param factored whether the rows are those of Uᵀ in G = UUᵀ, rather than of G
   */
  public record Block(double[][] moments, double[][] stack, int[] starts, boolean factored) {
    /** Returns whether each kernel is zero or one product uuᵀ, with u over the nodes. */
    public boolean isRankOne() {
      return factored
          && moments.length == 0
          && IntStream.range(1, starts.length).allMatch(l -> starts[l] - starts[l - 1] <= 1);
    }

    /** Stacks the rows of each kernel. */
    public static Block of(double[][] moments, List<double[][]> parts, boolean factored) {
      int[] starts = new int[parts.size() + 1];
      for (int l = 0; l < parts.size(); l++) {
        starts[l + 1] = starts[l] + parts.get(l).length;
      }
      return new Block(
          moments,
          parts.stream().flatMap(Arrays::stream).toArray(double[][]::new),
          starts,
          factored);
    }
  }

  /** Returns the matrices as they are, without compression. */
  public static Kernels direct(AxisBasis axis, List<double[][]> matrices) {
    Folding folding = axis.folding();
    return of(
        matrices.size(),
        folding,
        block ->
            Block.of(
                new double[0][],
                matrices.stream().map(g -> folding.kernel(g, block)).toList(),
                false));
  }

  /** Returns kernels given exactly as sums of uuᵀ, where each row u is either even or odd. */
  public static Kernels ofRows(AxisBasis axis, List<double[][]> factors) {
    Folding folding = axis.folding();
    return of(
        factors.size(),
        folding,
        block ->
            Block.of(
                new double[0][],
                factors.stream()
                    .map(
                        rows ->
                            Arrays.stream(folding.rows(rows, block))
                                .filter(u -> Matrices.dot(u, u) > 1e-24)
                                .toArray(double[][]::new))
                    .toList(),
                true));
  }

  /** Returns this many kernels, given a function that builds each block of them. */
  public static Kernels of(int count, Folding folding, IntFunction<Block> block) {
    return new Kernels(count, IntStream.range(0, folding.blocks()).mapToObj(block).toList());
  }
}

package org.sogtnn.shared.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.Operator;
import org.sogtnn.shared.ci.Pairs;

/**
 * The exact convolution Σ_g w_g G_g ⊗ G_g ⊗ G_g, with one matrix G_g on each axis for each
 * Gaussian. Its cost grows with the number of Gaussians, except on a line, where they add up to one
 * matrix.
 */
final class DirectConvolution implements Convolution {
  private final int points;

  /** The terms for each parity. */
  private final List<List<AxisProduct>> terms;

  /** Takes two-body operators whose kernels are not compressed. */
  DirectConvolution(Grid grid, List<Operator> operators) {
    points = grid.points();
    terms =
        IntStream.range(0, Pairs.PARITIES)
            .mapToObj(
                parity ->
                    operators.stream()
                        .filter(operator -> (parity & ~grid.mirrors()) == 0)
                        .flatMap(
                            operator ->
                                operator.couplings().stream()
                                    .map(coupling -> term(grid, operator, coupling, parity)))
                        .toList())
            .toList();
  }

  private static AxisProduct term(
      Grid grid, Operator operator, Operator.Coupling coupling, int parity) {
    double weight = coupling.weight() * operator.weights().ofPair().at(0, 1);
    return grid.product(
        a -> {
          double[][] whole =
              unfolded(operator.kernels().get(a), coupling.kernels()[a], a == 0 ? weight : 1);
          return grid.axes().get(a).folding().kernel(whole, parity >> a & 1);
        });
  }

  /**
   * Returns a weight times a kernel over all nodes. The kernels are folded wherever the nodes are
   * symmetric, even if the state has no parity there.
   */
  private static double[][] unfolded(Kernels kernels, int index, double weight) {
    List<Kernels.Block> blocks = kernels.blocks();
    int half = blocks.get(0).stack()[0].length;
    int nodes = half * blocks.size();
    return Matrices.of(
        nodes,
        nodes,
        (k, l) -> {
          double sum = 0;
          for (int b = 0; b < blocks.size(); b++) {
            double[] row =
                blocks.get(b)
                    .stack()[blocks.get(b).starts()[index] + (k < half ? k : nodes - 1 - k)];
            sum +=
                (b == 1 && (k < half) != (l < half) ? -1 : 1) * row[l < half ? l : nodes - 1 - l];
          }
          return weight * sum;
        });
  }

  @Override
  public int size(int parity) {
    return points;
  }

  @Override
  public void encode(int parity, double[] masses, double[] target, int at) {
    System.arraycopy(masses, 0, target, at, points);
  }

  @Override
  public void apply(int parity, double[] source, int from, double[] target, int at) {
    Arrays.fill(target, at, at + points, 0);
    terms.get(parity).forEach(term -> term.apply(source, from, target, at, true));
  }

  @Override
  public void decode(int parity, double[] source, int from, double[] potential) {
    System.arraycopy(source, from, potential, 0, points);
  }
}

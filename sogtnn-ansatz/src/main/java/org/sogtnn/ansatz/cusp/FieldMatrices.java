package org.sogtnn.ansatz.cusp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.Kernels;

/**
 * The matrices that turn one block of a density into the field of each kernel at the nodes.
 *
 * @param stack all kernels' rows, over the block's nodes
 * @param starts where each kernel's rows begin, and where the last one's end
 * @param transposes for kernels that are factored as UᵀU, each Uᵀ; none if the rows are the
 *     kernels' own
 */
record FieldMatrices(double[][] stack, int[] starts, List<double[][]> transposes) {
  static FieldMatrices of(Kernels.Block block) {
    double[][] stack =
        block.moments().length == 0 || block.stack().length == 0
            ? block.stack()
            : Matrices.multiply(block.stack(), block.moments());
    int[] starts = block.starts();
    List<double[][]> transposes = new ArrayList<>();
    for (int l = 0; block.factored() && l + 1 < starts.length; l++) {
      double[][] rows = Arrays.copyOfRange(stack, starts[l], starts[l + 1]);
      transposes.add(rows.length == 0 ? rows : Matrices.transpose(rows));
    }
    return new FieldMatrices(stack, starts, transposes);
  }

  /** Returns each kernel's field; nothing for one that is zero on this block. */
  List<Optional<Value>> fields(Graph graph, Value density) {
    Value stacked = stack.length == 0 ? density : graph.dense(stack, density);
    List<Optional<Value>> fields = new ArrayList<>();
    for (int l = 0; l + 1 < starts.length; l++) {
      int count = starts[l + 1] - starts[l];
      if (count == 0) {
        fields.add(Optional.empty());
      } else {
        Value own = stacked.slice(starts[l], count);
        fields.add(Optional.of(transposes.isEmpty() ? own : graph.dense(transposes.get(l), own)));
      }
    }
    return fields;
  }
}

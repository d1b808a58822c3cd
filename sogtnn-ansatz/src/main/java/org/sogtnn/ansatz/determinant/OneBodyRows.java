package org.sogtnn.ansatz.determinant;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.space.Folding;
import org.sogtnn.core.space.Operator;

/**
 * The rows of some operators' multipliers, stacked so that one matrix product integrates them all.
 */
public record OneBodyRows(List<Operator> operators) {
  /** A row's even or odd part below this share of it is only rounding, and is left out. */
  private static final double VANISHING = 1e-10;

  /** Returns an operator's first row. Row 0 is the overlap's. */
  public int first(int operator) {
    return 1 + operators.stream().limit(operator).mapToInt(o -> o.multipliers().size()).sum();
  }

  /** Returns an axis's rows for each block; none where all vanish. Only axis 0 applies weights. */
  public List<double[][]> blocks(int axis, Folding folding) {
    List<double[]> rows = new ArrayList<>();
    rows.add(DoubleStream.generate(() -> 1).limit(folding.nodes()).toArray());
    for (Operator operator : operators) {
      for (var term : operator.multipliers()) {
        rows.add(MathArrays.scale(axis == 0 ? term.weight() : 1, term.rows().get(axis)));
      }
    }
    double[][] stacked = rows.toArray(double[][]::new);
    return IntStream.range(0, folding.blocks())
        .mapToObj(block -> blockOf(stacked, folding, block))
        .toList();
  }

  private static double[][] blockOf(double[][] rows, Folding folding, int block) {
    for (double[] row : rows) {
      if (!(MathArrays.safeNorm(folding.row(row, block)) <= VANISHING * MathArrays.safeNorm(row))) {
        return folding.rows(rows, block);
      }
    }
    return new double[0][];
  }
}

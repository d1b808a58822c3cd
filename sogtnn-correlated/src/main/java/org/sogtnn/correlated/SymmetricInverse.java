package org.sogtnn.correlated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * The inverse of a small positive definite matrix M, as a formula, and the square root of that
 * inverse's determinant.
 *
 * <p>It is found by Gauss-Jordan elimination in place. That has the pivots of Cholesky's method,
 * but takes a third fewer products and only one square root. Once the indices P are eliminated and
 * Q are not, the blocks hold C = M_PP⁻¹, -C M_PQ, and the Schur complement M_QQ - M_QP C M_PQ.
 */
record SymmetricInverse(Value[][] matrix, Value rootOfDeterminant) {
  static SymmetricInverse of(Graph graph, Value[][] given) {
    Value[][] matrix = Arrays.stream(given).map(Value[]::clone).toArray(Value[][]::new);
    List<Value> pivots = new ArrayList<>();
    for (int k = 0; k < matrix.length; k++) {
      pivots.add(matrix[k][k]);
      eliminate(graph, matrix, k);
    }
    return new SymmetricInverse(matrix, graph.apply(Unary.INVERSE_ROOT, graph.product(pivots)));
  }

  private static void eliminate(Graph graph, Value[][] matrix, int k) {
    Value[] old = matrix[k].clone();
    Value reciprocal = graph.apply(Unary.RECIPROCAL, old[k]);
    for (int i = 0; i < matrix.length; i++) {
      matrix[k][i] =
          i == k ? reciprocal : graph.sum().add(i < k ? 1 : -1, reciprocal, old[i]).value();
      matrix[i][k] = matrix[k][i];
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (i != k && j != k) {
          matrix[i][j] = graph.sum().add(1, matrix[i][j]).add(1, matrix[k][i], old[j]).value();
          matrix[j][i] = matrix[i][j];
        }
      }
    }
  }
}

package org.sogtnn.shared.cusp;

import java.util.Arrays;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.shared.ci.Pairs;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.MatrixView;

/**
 * A matrix between the first few {@link Functions} and the first few, whose entry (x, y) vanishes
 * unless x and y together have its parity. It stands for a one-electron operator, or for a function
 * of two electrons.
 *
 * @param blocks the rows of each parity, with the columns that they meet
 */
record BlockMatrix(Functions functions, int rows, int columns, int parity, MatrixView[] blocks) {
  static BlockMatrix zeros(Functions functions, int rows, int columns, int parity) {
    MatrixView[] blocks = new MatrixView[Pairs.PARITIES];
    Arrays.setAll(
        blocks,
        c -> MatrixView.zeros(functions.before(c, rows), functions.before(c ^ parity, columns)));
    return new BlockMatrix(functions, rows, columns, parity, blocks);
  }

  /** Asks a formula for the entries that the parity allows. */
  static BlockMatrix of(
      Functions functions, int rows, int columns, int parity, Matrices.Entry entry) {
    BlockMatrix matrix = zeros(functions, rows, columns, parity);
    for (int c = 0; c < Pairs.PARITIES; c++) {
      MatrixView block = matrix.blocks[c];
      for (int i = 0; i < block.rows(); i++) {
        for (int j = 0; j < block.columns(); j++) {
          block.values()[block.index(i, j)] =
              entry.at(functions.members()[c][i], functions.members()[c ^ parity][j]);
        }
      }
    }
    return matrix;
  }

  /** Returns a matrix of this shape. */
  BlockMatrix map(Matrices.Entry entry) {
    return of(functions, rows, columns, parity, entry);
  }

  double get(int x, int y) {
    return functions.parity(x, y) == parity
        ? blocks[functions.parities()[x]].get(functions.places()[x], functions.places()[y])
        : 0;
  }

  BlockMatrix transposed() {
    return of(functions, columns, rows, parity, (x, y) -> get(y, x));
  }

  /** Returns the matrix of the first rows and columns. */
  BlockMatrix corner(int someRows, int someColumns) {
    return of(functions, someRows, someColumns, parity, this::get);
  }

  /** Adds a multiple of a matrix of the same shape, and returns this one. */
  BlockMatrix add(double factor, BlockMatrix other) {
    for (int c = 0; c < blocks.length; c++) {
      Matrices.addScaled(blocks[c].values(), factor, other.blocks[c].values());
    }
    return this;
  }

  /** Returns the sum of the entries' products with those of a matrix of the same size. */
  double dot(BlockMatrix other) {
    double sum = 0;
    for (int c = 0; c < blocks.length && parity == other.parity; c++) {
      sum += Matrices.dot(blocks[c].values(), other.blocks[c].values());
    }
    return sum;
  }

  /** Returns Σ first[x] · entry(x, y) · second[y]. */
  double between(double[] first, double[] second) {
    double sum = 0;
    for (int c = 0; c < blocks.length; c++) {
      int[] ofColumns = functions.members()[c ^ parity];
      for (int i = 0; i < blocks[c].rows(); i++) {
        double row = 0;
        for (int j = 0; j < blocks[c].columns(); j++) {
          row += blocks[c].get(i, j) * second[ofColumns[j]];
        }
        sum += first[functions.members()[c][i]] * row;
      }
    }
    return sum;
  }

  BlockMatrix times(BlockMatrix other, Engine engine) {
    BlockMatrix product = zeros(functions, rows, other.columns, parity ^ other.parity);
    for (int c = 0; c < blocks.length; c++) {
      if (blocks[c].values().length > 0 && product.blocks[c].values().length > 0) {
        engine.multiply(blocks[c], other.blocks[c ^ parity], product.blocks[c], false);
      }
    }
    return product;
  }
}

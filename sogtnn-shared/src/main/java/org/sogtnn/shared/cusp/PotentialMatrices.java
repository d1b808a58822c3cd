package org.sogtnn.shared.cusp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.shared.grid.Grid;
import org.sogtnn.shared.orbital.Orbitals;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.MatrixView;

/**
 * The matrices ⟨x|v|y⟩ of potentials that are given on the nodes. These are the costliest of the
 * pair functions' integrals, so many potentials and rows share each matrix product.
 *
 * @param all the orbitals and the auxiliary functions
 * @param samples those of each of them
 */
record PotentialMatrices(
    Functions functions, Orbitals all, List<double[]> samples, Workers workers) {
  /** A potential on the nodes. */
  record Local(int parity, double[] values) {}

  /** One row of one matrix. */
  private record Row(double[] potential, double[] samples, MatrixView target) {}

  /** A product takes this many rows and nodes, which fit the second cache. */
  private static final int ROWS = 120;

  private static final int NODES = 384;

  /**
   * Returns each potential's matrix between the first few functions and all of them.
   *
   * @param firstColumn the columns before this one are not needed, and are left zero
   */
  List<BlockMatrix> of(List<Local> potentials, int rows, int firstColumn) {
    Grid grid = all.grid();
    List<BlockMatrix> matrices =
        potentials.stream()
            .map(local -> BlockMatrix.zeros(functions, rows, functions.count(), local.parity))
            .toList();
    for (int columnParity : grid.parities()) {
      int skipped = functions.before(columnParity, firstColumn);
      List<double[]> columns =
          samples(columnParity, functions.count()).stream().skip(skipped).toList();
      for (int rowParity : grid.parities()) {
        int parity = rowParity ^ columnParity;
        if (columns.isEmpty() || potentials.stream().noneMatch(local -> local.parity == parity)) {
          continue;
        }
        List<double[]> own = samples(rowParity, rows);
        List<Row> wanted = new ArrayList<>();
        for (int k = 0; k < potentials.size(); k++) {
          for (int x = 0; x < own.size() && potentials.get(k).parity == parity; x++) {
            MatrixView target =
                matrices
                    .get(k)
                    .blocks()[rowParity]
                    .rows(x, x + 1)
                    .columns(skipped, skipped + columns.size());
            wanted.add(new Row(potentials.get(k).values, own.get(x), target));
          }
        }
        integrate(wanted, columns);
      }
    }
    return matrices;
  }

  /**
   * Returns the matrix of -½∇², which acts on the coefficients as a potential does on the samples.
   */
  BlockMatrix kinetic() {
    BlockMatrix matrix = BlockMatrix.zeros(functions, functions.count(), functions.count(), 0);
    for (int parity : IntStream.of(functions.parities()).distinct().toArray()) {
      List<double[]> own = List.of(all.select(functions.members()[parity]).coefficients());
      integrate(
          IntStream.range(0, own.size())
              .mapToObj(
                  x ->
                      new Row(
                          all.grid().kinetic(parity),
                          own.get(x),
                          matrix.blocks()[parity].rows(x, x + 1)))
              .toList(),
          own);
    }
    return matrix;
  }

  private List<double[]> samples(int parity, int end) {
    return IntStream.of(functions.members()[parity])
        .filter(x -> x < end)
        .mapToObj(samples::get)
        .toList();
  }

  /** Each thread takes a range of the nodes. */
  private void integrate(List<Row> rows, List<double[]> columns) {
    int points = columns.get(0).length;
    int threads = workers.count();
    List<MatrixView> parts =
        workers.map(
            threads,
            thread -> {
              MatrixView sums = MatrixView.zeros(rows.size(), columns.size());
              MatrixView left = MatrixView.zeros(ROWS, NODES);
              MatrixView right = MatrixView.zeros(NODES, columns.size());
              for (int first = thread * NODES; first < points; first += threads * NODES) {
                int length = Math.min(NODES, points - first);
                addNodes(
                    rows, columns, first, left.columns(0, length), right.rows(0, length), sums);
              }
              return sums;
            });
    for (MatrixView sums : parts) {
      for (int k = 0; k < rows.size(); k++) {
        MatrixView target = rows.get(k).target;
        for (int y = 0; y < columns.size(); y++) {
          target.values()[target.index(0, y)] += sums.get(k, y);
        }
      }
    }
  }

  private void addNodes(
      List<Row> rows,
      List<double[]> columns,
      int first,
      MatrixView left,
      MatrixView right,
      MatrixView sums) {
    int length = right.rows();
    for (int y = 0; y < columns.size(); y++) {
      double[] column = columns.get(y);
      for (int k = 0; k < length; k++) {
        right.values()[k * columns.size() + y] = column[first + k];
      }
    }
    double[] products = left.values();
    for (int top = 0; top < rows.size(); top += ROWS) {
      int height = Math.min(ROWS, rows.size() - top);
      for (int i = 0; i < height; i++) {
        double[] potential = rows.get(top + i).potential;
        double[] samples = rows.get(top + i).samples;
        for (int k = 0, at = i * NODES; k < length; k++) {
          products[at + k] = potential[first + k] * samples[first + k];
        }
      }
      all.grid().engine().multiply(left.rows(0, height), right, sums.rows(top, top + height), true);
    }
  }
}

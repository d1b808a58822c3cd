package org.sogtnn.kernels.cpu;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.sogtnn.kernels.cpu.VectorLanes.N;
import static org.sogtnn.kernels.cpu.VectorLanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.sogtnn.spi.kernel.MatrixView;

/**
 * The product of matrices inside flat arrays, in register tiles of four rows and two or three
 * vectors. The right matrix is copied into panels as wide as a tile; the left one is read in place.
 *
 * <p>A tile that would pass the last row repeats that row, and its last vector moves left until it
 * ends at the last column. Both then compute some entries twice, with equal results. So no masks
 * are needed, which Java 17 compiles badly.
 */
final class VectorProduct {
  /** A panel of this depth fits the first cache, and this many columns of panels the second. */
  private static final int DEPTH = 128;

  private static final int COLUMNS = 480;

  private static final ThreadLocal<double[]> PANELS =
      ThreadLocal.withInitial(() -> new double[DEPTH * (COLUMNS + 3 * N)]);

  private VectorProduct() {}

  static void multiply(MatrixView left, MatrixView right, MatrixView product, boolean add) {
    if (product.columns() < N) {
      multiplyNarrow(left, right, product, add);
      return;
    }
    double[] panels = PANELS.get();
    for (int first = 0, end; first < product.columns(); first = end) {
      end = product.columns() - first < COLUMNS + N ? product.columns() : first + COLUMNS;
      for (int from = 0; from < right.rows(); from += DEPTH) {
        int to = Math.min(right.rows(), from + DEPTH);
        pack(right.rows(from, to).columns(first, end), panels);
        sweep(left.columns(from, to), panels, product.columns(first, end), add || from > 0);
      }
    }
  }

  /** Returns the vectors in the next tile, so that the columns left never end in a lone vector. */
  private static int vectors(int columnsLeft) {
    int needed = (columnsLeft + N - 1) / N;
    return needed <= 2 || needed == 4 ? 2 : 3;
  }

  private static void pack(MatrixView right, double[] panels) {
    double[] values = right.values();
    for (int column = 0, width; column < right.columns(); column += width) {
      width = vectors(right.columns() - column) * N;
      int start = column * right.rows();
      if (right.columnStep() == 1) {
        for (int lane = 0; lane < width; lane += N) {
          int source = right.index(0, Math.min(column + lane, right.columns() - N));
          for (int k = 0; k < right.rows(); k++) {
            fromArray(SPECIES, values, source + k * right.rowStep())
                .intoArray(panels, start + k * width + lane);
          }
        }
      } else {
        for (int lane = 0; lane < width; lane++) {
          int source =
              right.index(0, Math.min(column + lane / N * N, right.columns() - N) + lane % N);
          for (int k = 0; k < right.rows(); k++) {
            panels[start + k * width + lane] = values[source + k * right.rowStep()];
          }
        }
      }
    }
  }

  private static void sweep(MatrixView left, double[] panels, MatrixView product, boolean add) {
    for (int row = 0; row < product.rows(); row += 4) {
      for (int column = 0, vectors; column < product.columns(); column += vectors * N) {
        vectors = vectors(product.columns() - column);
        if (vectors == 3) {
          tileOfThree(left, panels, column * left.columns(), product, row, column, add);
        } else {
          tileOfTwo(left, panels, column * left.columns(), product, row, column, add);
        }
      }
    }
  }

  /** Pads a product that has fewer columns than a vector has lanes. */
  private static void multiplyNarrow(
      MatrixView left, MatrixView right, MatrixView product, boolean add) {
    MatrixView padded = MatrixView.zeros(right.rows(), N);
    for (int j = 0; j < right.columns(); j++) {
      for (int k = 0; k < right.rows(); k++) {
        padded.values()[k * N + j] = right.get(k, j);
      }
    }
    MatrixView wide = MatrixView.zeros(product.rows(), N);
    multiply(left, padded, wide, false);
    for (int i = 0; i < product.rows(); i++) {
      for (int j = 0; j < product.columns(); j++) {
        product.values()[product.index(i, j)] = wide.get(i, j) + (add ? product.get(i, j) : 0);
      }
    }
  }

  private static void tileOfThree(
      MatrixView left,
      double[] panel,
      int at,
      MatrixView product,
      int row,
      int column,
      boolean add) {
    double[] a = left.values();
    double[] c = product.values();
    int last = product.rows() - 1;
    int a0 = left.index(row, 0);
    int a1 = left.index(Math.min(row + 1, last), 0);
    int a2 = left.index(Math.min(row + 2, last), 0);
    int a3 = left.index(Math.min(row + 3, last), 0);
    int step = left.columnStep();
    int depth = left.columns();
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s02 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s12 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s22 = DoubleVector.zero(SPECIES);
    DoubleVector s30 = DoubleVector.zero(SPECIES);
    DoubleVector s31 = DoubleVector.zero(SPECIES);
    DoubleVector s32 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < depth; k++) {
      DoubleVector b0 = fromArray(SPECIES, panel, at + k * 3 * N);
      DoubleVector b1 = fromArray(SPECIES, panel, at + k * 3 * N + N);
      DoubleVector b2 = fromArray(SPECIES, panel, at + k * 3 * N + 2 * N);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[a0 + k * step]);
      s00 = x.fma(b0, s00);
      s01 = x.fma(b1, s01);
      s02 = x.fma(b2, s02);
      x = DoubleVector.broadcast(SPECIES, a[a1 + k * step]);
      s10 = x.fma(b0, s10);
      s11 = x.fma(b1, s11);
      s12 = x.fma(b2, s12);
      x = DoubleVector.broadcast(SPECIES, a[a2 + k * step]);
      s20 = x.fma(b0, s20);
      s21 = x.fma(b1, s21);
      s22 = x.fma(b2, s22);
      x = DoubleVector.broadcast(SPECIES, a[a3 + k * step]);
      s30 = x.fma(b0, s30);
      s31 = x.fma(b1, s31);
      s32 = x.fma(b2, s32);
    }
    int c0 = product.index(row, column);
    int c1 = product.index(Math.min(row + 1, last), column);
    int c2 = product.index(Math.min(row + 2, last), column);
    int c3 = product.index(Math.min(row + 3, last), column);
    int end = Math.min(2 * N, product.columns() - N - column);
    if (add) {
      s00 = s00.add(fromArray(SPECIES, c, c0));
      s01 = s01.add(fromArray(SPECIES, c, c0 + N));
      s02 = s02.add(fromArray(SPECIES, c, c0 + end));
      s10 = s10.add(fromArray(SPECIES, c, c1));
      s11 = s11.add(fromArray(SPECIES, c, c1 + N));
      s12 = s12.add(fromArray(SPECIES, c, c1 + end));
      s20 = s20.add(fromArray(SPECIES, c, c2));
      s21 = s21.add(fromArray(SPECIES, c, c2 + N));
      s22 = s22.add(fromArray(SPECIES, c, c2 + end));
      s30 = s30.add(fromArray(SPECIES, c, c3));
      s31 = s31.add(fromArray(SPECIES, c, c3 + N));
      s32 = s32.add(fromArray(SPECIES, c, c3 + end));
    }
    s00.intoArray(c, c0);
    s01.intoArray(c, c0 + N);
    s02.intoArray(c, c0 + end);
    s10.intoArray(c, c1);
    s11.intoArray(c, c1 + N);
    s12.intoArray(c, c1 + end);
    s20.intoArray(c, c2);
    s21.intoArray(c, c2 + N);
    s22.intoArray(c, c2 + end);
    s30.intoArray(c, c3);
    s31.intoArray(c, c3 + N);
    s32.intoArray(c, c3 + end);
  }

  private static void tileOfTwo(
      MatrixView left,
      double[] panel,
      int at,
      MatrixView product,
      int row,
      int column,
      boolean add) {
    double[] a = left.values();
    double[] c = product.values();
    int last = product.rows() - 1;
    int a0 = left.index(row, 0);
    int a1 = left.index(Math.min(row + 1, last), 0);
    int a2 = left.index(Math.min(row + 2, last), 0);
    int a3 = left.index(Math.min(row + 3, last), 0);
    int step = left.columnStep();
    int depth = left.columns();
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s30 = DoubleVector.zero(SPECIES);
    DoubleVector s31 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < depth; k++) {
      DoubleVector b0 = fromArray(SPECIES, panel, at + k * 2 * N);
      DoubleVector b1 = fromArray(SPECIES, panel, at + k * 2 * N + N);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[a0 + k * step]);
      s00 = x.fma(b0, s00);
      s01 = x.fma(b1, s01);
      x = DoubleVector.broadcast(SPECIES, a[a1 + k * step]);
      s10 = x.fma(b0, s10);
      s11 = x.fma(b1, s11);
      x = DoubleVector.broadcast(SPECIES, a[a2 + k * step]);
      s20 = x.fma(b0, s20);
      s21 = x.fma(b1, s21);
      x = DoubleVector.broadcast(SPECIES, a[a3 + k * step]);
      s30 = x.fma(b0, s30);
      s31 = x.fma(b1, s31);
    }
    int c0 = product.index(row, column);
    int c1 = product.index(Math.min(row + 1, last), column);
    int c2 = product.index(Math.min(row + 2, last), column);
    int c3 = product.index(Math.min(row + 3, last), column);
    int end = Math.min(N, product.columns() - N - column);
    if (add) {
      s00 = s00.add(fromArray(SPECIES, c, c0));
      s01 = s01.add(fromArray(SPECIES, c, c0 + end));
      s10 = s10.add(fromArray(SPECIES, c, c1));
      s11 = s11.add(fromArray(SPECIES, c, c1 + end));
      s20 = s20.add(fromArray(SPECIES, c, c2));
      s21 = s21.add(fromArray(SPECIES, c, c2 + end));
      s30 = s30.add(fromArray(SPECIES, c, c3));
      s31 = s31.add(fromArray(SPECIES, c, c3 + end));
    }
    s00.intoArray(c, c0);
    s01.intoArray(c, c0 + end);
    s10.intoArray(c, c1);
    s11.intoArray(c, c1 + end);
    s20.intoArray(c, c2);
    s21.intoArray(c, c2 + end);
    s30.intoArray(c, c3);
    s31.intoArray(c, c3 + end);
  }
}

package org.sogtnn.kernels.cpu;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.sogtnn.kernels.cpu.VectorLanes.N;
import static org.sogtnn.kernels.cpu.VectorLanes.SPECIES;
import static org.sogtnn.kernels.cpu.VectorLanes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * Matrix products in register tiles, four vectors wide. The tiles are written out because only
 * local variables stay in registers.
 */
final class VectorTiles {
  /** What a tile starts from when it does not add to its target. */
  private static final double[] ZEROS = new double[6 * WIDTH];

  private VectorTiles() {}

  static void dense(double[] r, int target, int source, boolean add, PackedMatrix matrix) {
    int depth = matrix.columns();
    for (int first = 0, height; first < matrix.rows(); first += height) {
      height = matrix.band(first);
      int to = target + first * WIDTH;
      double[] start = add ? r : ZEROS;
      int from = add ? to : 0;
      switch (height) {
        case 6 -> tile6(r, to, source, start, from, matrix.values(), first * depth, depth);
        case 2 -> tile2(r, to, source, start, from, matrix.values(), first * depth, depth);
        default -> tile1(r, to, source, start, from, matrix.values(), first * depth, depth);
      }
    }
  }

  /** Copies the right matrix into registers one strip of columns at a time. */
  static void multiply(double[][] left, double[][] right, double[][] product, int from, int to) {
    PackedMatrix packed = PackedMatrix.of(left, WIDTH);

    int source = Block.address(0, WIDTH);
    int target = Block.address(right.length, WIDTH);
    double[] r = new double[target + left.length * WIDTH];
    for (int first = from; first < to; first += WIDTH) {
      int count = Math.min(WIDTH, to - first);
      for (int k = 0; k < right.length; k++) {
        System.arraycopy(right[k], first, r, source + k * WIDTH, count);
      }
      dense(r, target, source, false, packed);
      for (int i = 0; i < left.length; i++) {
        System.arraycopy(r, target + i * WIDTH, product[i], first, count);
      }
    }
  }

  private static void tile6(
      double[] r,
      int target,
      int source,
      double[] start,
      int first,
      double[] m,
      int at,
      int depth) {
    DoubleVector c00 = fromArray(SPECIES, start, first);
    DoubleVector c01 = fromArray(SPECIES, start, first + N);
    DoubleVector c02 = fromArray(SPECIES, start, first + 2 * N);
    DoubleVector c03 = fromArray(SPECIES, start, first + 3 * N);
    DoubleVector c10 = fromArray(SPECIES, start, first + WIDTH);
    DoubleVector c11 = fromArray(SPECIES, start, first + WIDTH + N);
    DoubleVector c12 = fromArray(SPECIES, start, first + WIDTH + 2 * N);
    DoubleVector c13 = fromArray(SPECIES, start, first + WIDTH + 3 * N);
    DoubleVector c20 = fromArray(SPECIES, start, first + 2 * WIDTH);
    DoubleVector c21 = fromArray(SPECIES, start, first + 2 * WIDTH + N);
    DoubleVector c22 = fromArray(SPECIES, start, first + 2 * WIDTH + 2 * N);
    DoubleVector c23 = fromArray(SPECIES, start, first + 2 * WIDTH + 3 * N);
    DoubleVector c30 = fromArray(SPECIES, start, first + 3 * WIDTH);
    DoubleVector c31 = fromArray(SPECIES, start, first + 3 * WIDTH + N);
    DoubleVector c32 = fromArray(SPECIES, start, first + 3 * WIDTH + 2 * N);
    DoubleVector c33 = fromArray(SPECIES, start, first + 3 * WIDTH + 3 * N);
    DoubleVector c40 = fromArray(SPECIES, start, first + 4 * WIDTH);
    DoubleVector c41 = fromArray(SPECIES, start, first + 4 * WIDTH + N);
    DoubleVector c42 = fromArray(SPECIES, start, first + 4 * WIDTH + 2 * N);
    DoubleVector c43 = fromArray(SPECIES, start, first + 4 * WIDTH + 3 * N);
    DoubleVector c50 = fromArray(SPECIES, start, first + 5 * WIDTH);
    DoubleVector c51 = fromArray(SPECIES, start, first + 5 * WIDTH + N);
    DoubleVector c52 = fromArray(SPECIES, start, first + 5 * WIDTH + 2 * N);
    DoubleVector c53 = fromArray(SPECIES, start, first + 5 * WIDTH + 3 * N);
    for (int k = 0; k < depth; k++) {
      int from = source + k * WIDTH;
      DoubleVector b0 = fromArray(SPECIES, r, from);
      DoubleVector b1 = fromArray(SPECIES, r, from + N);
      DoubleVector b2 = fromArray(SPECIES, r, from + 2 * N);
      DoubleVector b3 = fromArray(SPECIES, r, from + 3 * N);
      DoubleVector a = DoubleVector.broadcast(SPECIES, m[at + 6 * k]);
      c00 = a.fma(b0, c00);
      c01 = a.fma(b1, c01);
      c02 = a.fma(b2, c02);
      c03 = a.fma(b3, c03);
      a = DoubleVector.broadcast(SPECIES, m[at + 6 * k + 1]);
      c10 = a.fma(b0, c10);
      c11 = a.fma(b1, c11);
      c12 = a.fma(b2, c12);
      c13 = a.fma(b3, c13);
      a = DoubleVector.broadcast(SPECIES, m[at + 6 * k + 2]);
      c20 = a.fma(b0, c20);
      c21 = a.fma(b1, c21);
      c22 = a.fma(b2, c22);
      c23 = a.fma(b3, c23);
      a = DoubleVector.broadcast(SPECIES, m[at + 6 * k + 3]);
      c30 = a.fma(b0, c30);
      c31 = a.fma(b1, c31);
      c32 = a.fma(b2, c32);
      c33 = a.fma(b3, c33);
      a = DoubleVector.broadcast(SPECIES, m[at + 6 * k + 4]);
      c40 = a.fma(b0, c40);
      c41 = a.fma(b1, c41);
      c42 = a.fma(b2, c42);
      c43 = a.fma(b3, c43);
      a = DoubleVector.broadcast(SPECIES, m[at + 6 * k + 5]);
      c50 = a.fma(b0, c50);
      c51 = a.fma(b1, c51);
      c52 = a.fma(b2, c52);
      c53 = a.fma(b3, c53);
    }
    c00.intoArray(r, target);
    c01.intoArray(r, target + N);
    c02.intoArray(r, target + 2 * N);
    c03.intoArray(r, target + 3 * N);
    c10.intoArray(r, target + WIDTH);
    c11.intoArray(r, target + WIDTH + N);
    c12.intoArray(r, target + WIDTH + 2 * N);
    c13.intoArray(r, target + WIDTH + 3 * N);
    c20.intoArray(r, target + 2 * WIDTH);
    c21.intoArray(r, target + 2 * WIDTH + N);
    c22.intoArray(r, target + 2 * WIDTH + 2 * N);
    c23.intoArray(r, target + 2 * WIDTH + 3 * N);
    c30.intoArray(r, target + 3 * WIDTH);
    c31.intoArray(r, target + 3 * WIDTH + N);
    c32.intoArray(r, target + 3 * WIDTH + 2 * N);
    c33.intoArray(r, target + 3 * WIDTH + 3 * N);
    c40.intoArray(r, target + 4 * WIDTH);
    c41.intoArray(r, target + 4 * WIDTH + N);
    c42.intoArray(r, target + 4 * WIDTH + 2 * N);
    c43.intoArray(r, target + 4 * WIDTH + 3 * N);
    c50.intoArray(r, target + 5 * WIDTH);
    c51.intoArray(r, target + 5 * WIDTH + N);
    c52.intoArray(r, target + 5 * WIDTH + 2 * N);
    c53.intoArray(r, target + 5 * WIDTH + 3 * N);
  }

  private static void tile2(
      double[] r,
      int target,
      int source,
      double[] start,
      int first,
      double[] m,
      int at,
      int depth) {
    DoubleVector c00 = fromArray(SPECIES, start, first);
    DoubleVector c01 = fromArray(SPECIES, start, first + N);
    DoubleVector c02 = fromArray(SPECIES, start, first + 2 * N);
    DoubleVector c03 = fromArray(SPECIES, start, first + 3 * N);
    DoubleVector c10 = fromArray(SPECIES, start, first + WIDTH);
    DoubleVector c11 = fromArray(SPECIES, start, first + WIDTH + N);
    DoubleVector c12 = fromArray(SPECIES, start, first + WIDTH + 2 * N);
    DoubleVector c13 = fromArray(SPECIES, start, first + WIDTH + 3 * N);
    for (int k = 0; k < depth; k++) {
      int from = source + k * WIDTH;
      DoubleVector b0 = fromArray(SPECIES, r, from);
      DoubleVector b1 = fromArray(SPECIES, r, from + N);
      DoubleVector b2 = fromArray(SPECIES, r, from + 2 * N);
      DoubleVector b3 = fromArray(SPECIES, r, from + 3 * N);
      DoubleVector a = DoubleVector.broadcast(SPECIES, m[at + 2 * k]);
      c00 = a.fma(b0, c00);
      c01 = a.fma(b1, c01);
      c02 = a.fma(b2, c02);
      c03 = a.fma(b3, c03);
      a = DoubleVector.broadcast(SPECIES, m[at + 2 * k + 1]);
      c10 = a.fma(b0, c10);
      c11 = a.fma(b1, c11);
      c12 = a.fma(b2, c12);
      c13 = a.fma(b3, c13);
    }
    c00.intoArray(r, target);
    c01.intoArray(r, target + N);
    c02.intoArray(r, target + 2 * N);
    c03.intoArray(r, target + 3 * N);
    c10.intoArray(r, target + WIDTH);
    c11.intoArray(r, target + WIDTH + N);
    c12.intoArray(r, target + WIDTH + 2 * N);
    c13.intoArray(r, target + WIDTH + 3 * N);
  }

  private static void tile1(
      double[] r,
      int target,
      int source,
      double[] start,
      int first,
      double[] m,
      int at,
      int depth) {
    DoubleVector c00 = fromArray(SPECIES, start, first);
    DoubleVector c01 = fromArray(SPECIES, start, first + N);
    DoubleVector c02 = fromArray(SPECIES, start, first + 2 * N);
    DoubleVector c03 = fromArray(SPECIES, start, first + 3 * N);
    for (int k = 0; k < depth; k++) {
      int from = source + k * WIDTH;
      DoubleVector b0 = fromArray(SPECIES, r, from);
      DoubleVector b1 = fromArray(SPECIES, r, from + N);
      DoubleVector b2 = fromArray(SPECIES, r, from + 2 * N);
      DoubleVector b3 = fromArray(SPECIES, r, from + 3 * N);
      DoubleVector a = DoubleVector.broadcast(SPECIES, m[at + k]);
      c00 = a.fma(b0, c00);
      c01 = a.fma(b1, c01);
      c02 = a.fma(b2, c02);
      c03 = a.fma(b3, c03);
    }
    c00.intoArray(r, target);
    c01.intoArray(r, target + N);
    c02.intoArray(r, target + 2 * N);
    c03.intoArray(r, target + 3 * N);
  }
}

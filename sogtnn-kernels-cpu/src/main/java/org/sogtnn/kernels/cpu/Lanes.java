package org.sogtnn.kernels.cpu;

import org.sogtnn.spi.kernel.Instruction.Unary;
import org.sogtnn.spi.kernel.MatrixView;

/**
 * Arithmetic on a block of pairs at once, one pair to a lane. A register of the program is {@link
 * #width} consecutive numbers of one array, one for each lane, and is addressed by its first index.
 */
interface Lanes {
  /** Returns the number of pairs in a block. */
  int width();

  String description();

  /** Runs sums and dot products, encoded as {@link Arithmetic} describes. */
  void arithmetic(double[] registers, int[] code, double[] factors);

  /** Runs sums of single registers, encoded as {@link Chain} describes. */
  void chain(double[] registers, int[] code, double[] factors);

  /** Sets or adds to consecutive registers a matrix times other consecutive registers. */
  void dense(double[] registers, int target, int source, boolean add, PackedMatrix matrix);

  void apply(double[] registers, int target, int source, Unary function);

  void series(double[] registers, int target, int source, double[] coefficients);

  /** Fills consecutive registers from consecutive rows, each read from the index {@code at} on. */
  void gather(double[] registers, int target, double[][] rows, int firstRow, int count, int at);

  /** Adds to each of {@code rows} rows of the sums a register, times a mask for each lane. */
  void scatter(
      double[] registers, int source, int rows, double[] mask, double[] sums, int at, int stride);

  /** Fills a range of the columns of a product, which holds zeros there. */
  void multiply(double[][] left, double[][] right, double[][] product, int from, int to);

  /** Sets, or adds to, a product of matrices inside flat arrays. */
  void multiply(MatrixView left, MatrixView right, MatrixView product, boolean add);
}

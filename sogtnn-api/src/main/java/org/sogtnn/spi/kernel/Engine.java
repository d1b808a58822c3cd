package org.sogtnn.spi.kernel;

import java.util.List;
import java.util.Optional;

/** A back end's kernels. Equal inputs and thread counts give bit-for-bit equal results. */
public interface Engine {
  /** Returns the device or instruction set in use. */
  String device();

  /** Returns what the user should know, such as why a slower path runs. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Returns the bytes sent to a device and fetched from it so far; zero if kernels run on the host.
   */
  default long bytesMoved() {
    return 0;
  }

  /** Prepares a program, keeping its constants on the device until the kernel is closed. */
  PairKernel compile(PairProgram program);

  /** Returns the product of two non-empty matrices. Several threads may call it at once. */
  double[][] multiply(double[][] left, double[][] right);

  /**
   * Writes the product of two non-empty matrices into a third, which overlaps neither and whose
   * column step is 1. Convolutions on a grid consist of these products. Several threads may call it
   * at once, so it need not use more than the caller's.
   *
   * @param add whether the product is added to the third matrix, instead of replacing it
   */
  default void multiply(MatrixView left, MatrixView right, MatrixView product, boolean add) {
    double[][] rows = multiply(left.toArrays(), right.toArrays());
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        product.values()[product.index(i, j)] = rows[i][j] + (add ? product.get(i, j) : 0);
      }
    }
  }

  /**
   * Returns a factorisation for matrices of this size, if it beats one built on {@link #multiply}.
   */
  default Optional<Factoriser> factoriser(int size) {
    return Optional.empty();
  }

  /** Returns the product by plain loops, for set-up work and for back ends with nothing faster. */
  static double[][] plainProduct(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int i = 0; i < left.length; i++) {
      double[] target = product[i];
      for (int k = 0; k < right.length; k++) {
        double factor = left[i][k];
        double[] source = right[k];
        for (int j = 0; j < target.length; j++) {
          target[j] += factor * source[j];
        }
      }
    }
    return product;
  }
}

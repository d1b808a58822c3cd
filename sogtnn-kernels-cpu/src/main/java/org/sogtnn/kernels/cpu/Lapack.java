package org.sogtnn.kernels.cpu;

import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import org.sogtnn.spi.kernel.Factoriser;

/** The Cholesky factorisation of OpenBLAS. Only this class touches that optional library. */
record Lapack(int threads) implements Factoriser {
  /**
   * Loads the native code.
   *
   * @throws LinkageError if the library, or its code for this platform, is missing
   */
  static Lapack load(int threads) {
    // This fails with a LinkageError, where a buffer would hide that in another exception.
    openblas.blas_set_num_threads(threads);
    var lapack = new Lapack(threads);
    lapack.factor(new double[][] {{1}});
    return lapack;
  }

  /** The rows of the upper triangle are the columns of the lower one, which LAPACK reads. */
  @Override
  public boolean factor(double[][] matrix) {
    int size = matrix.length;
    try (var buffer = new DoublePointer((long) size * size)) {
      for (int i = 0; i < size; i++) {
        buffer.position((long) i * size + i).put(matrix[i], i, size - i);
      }
      // The number of threads belongs to the whole process, and decides the last bits.
      synchronized (Lapack.class) {
        openblas.blas_set_num_threads(threads);
        if (openblas.LAPACKE_dpotrf_work(
                openblas.LAPACK_COL_MAJOR, (byte) 'L', size, buffer.position(0), size)
            != 0) {
          return false;
        }
      }
      for (int i = 0; i < size; i++) {
        buffer.position((long) i * size + i).get(matrix[i], i, size - i);
      }
    }
    return IntStream.range(0, size).allMatch(i -> Double.isFinite(matrix[i][i]));
  }
}

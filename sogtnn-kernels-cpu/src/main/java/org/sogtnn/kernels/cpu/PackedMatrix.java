package org.sogtnn.kernels.cpu;

/**
 * A matrix cut into bands of rows, each stored column by column, so that a register tile reads it
 * in one sweep. The band that starts at row i begins at index i · columns.
 */
record PackedMatrix(int rows, int columns, int tallest, double[] values) {
  /** Packs a matrix for registers of the given width. */
  static PackedMatrix of(double[][] matrix, int width) {
    // Six rows of four vectors need the 32 machine registers that come with 512-bit vectors.
    int tallest = width >= 32 ? 6 : 2;
    int columns = matrix[0].length;
    var packed =
        new PackedMatrix(matrix.length, columns, tallest, new double[matrix.length * columns]);
    for (int first = 0; first < matrix.length; first += packed.band(first)) {
      int height = packed.band(first);
      for (int k = 0; k < columns; k++) {
        for (int i = 0; i < height; i++) {
          packed.values[first * columns + k * height + i] = matrix[first + i][k];
        }
      }
    }
    return packed;
  }

  /** Returns the height of the band that starts at a row: the tallest, 2 or 1. */
  int band(int first) {
    int left = rows - first;
    return left >= tallest ? tallest : Math.min(left, 2);
  }
}

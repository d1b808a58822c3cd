package org.sogtnn.core.symmetry;

/**
 * A signed permutation of the axes, with its weight in a projector. Applied to a product, it puts
 * on axis a the factor of axis {@code source[a]}, read at {@code sign[a]} times the coordinate.
 */
public record Operation(int[] source, int[] sign, double weight) {
  /** Returns the coordinates at which to read a function to get its image at the given ones. */
  public double[] pullBack(double[] coordinates) {
    double[] result = new double[coordinates.length];
    for (int a = 0; a < result.length; a++) {
      result[source[a]] = sign[a] * coordinates[a];
    }
    return result;
  }
}

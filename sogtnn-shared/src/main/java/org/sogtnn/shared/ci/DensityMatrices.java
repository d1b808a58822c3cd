package org.sogtnn.shared.ci;

import java.util.stream.IntStream;
import org.sogtnn.core.linear.Matrices;

/**
 * A state's density matrices, summed over spin. They are the energy's derivatives by the entries of
 * {@link Integrals}, in the same layout, and are symmetric.
 */
public record DensityMatrices(Pairs pairs, double[][] oneBody, double[][] twoBody) {
  /** Returns the mean of a one-body operator, given as [p][q]. */
  public double meanOfOneBody(double[][] matrix) {
    return dot(oneBody, matrix);
  }

  /** Returns the mean of a two-body operator, given as {@link Integrals#twoBody} is. */
  public double meanOfTwoBody(double[][] integrals) {
    return dot(twoBody, integrals);
  }

  /** Returns the electrons in each orbital. */
  public double[] occupations() {
    return IntStream.range(0, oneBody.length).mapToDouble(p -> oneBody[p][p]).toArray();
  }

  private static double dot(double[][] first, double[][] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(k -> Matrices.dot(first[k], second[k]))
        .sum();
  }

  void add(int p, int q, int r, int s, double weight) {
    double[] block = twoBody[pairs.parity(p, q)];
    block[pairs.place(p, q, r, s)] += weight / 2;
    block[pairs.place(r, s, p, q)] += weight / 2;
  }

  void add(int p, int q, double weight) {
    oneBody[p][q] += weight / 2;
    oneBody[q][p] += weight / 2;
  }
}

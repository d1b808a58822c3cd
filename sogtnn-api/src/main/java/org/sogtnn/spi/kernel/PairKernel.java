package org.sogtnn.spi.kernel;

/** A compiled {@link PairProgram}. It serves one thread at a time. */
public interface PairKernel extends AutoCloseable {
  /**
   * Pairs of terms: pair q is (bra[q], ket[q]). Kernels are fastest where both indices rise by one
   * from each pair to the next.
   */
  record Pairs(int[] bra, int[] ket) {
    /** Returns the number of pairs. */
    public int size() {
      return bra.length;
    }
  }

  /**
   * The results of one run of a program over all pairs.
   *
   * @param outputs [output][pair]: a value for each pair, such as a matrix element
   * @param sums [feature][term]: totals over the pairs that a term is in, such as a gradient; no
   *     rows if the program has no {@link Instruction.Scatter}
   */
  record Harvest(double[][] outputs, double[][] sums) {}

  /**
   * Runs the program for every pair.
   *
   * @param features [feature][term]
   * @param pairs at least one
   * @param weights [weight][pair]
   */
  Harvest run(double[][] features, Pairs pairs, double[][] weights);

  @Override
  default void close() {}
}

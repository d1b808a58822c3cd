package org.sogtnn.shared.ci;

/**
 * Groups of determinants that become equal when the electrons of one {@link Scattering} are taken
 * out. That term couples every two members of a group, and nothing else. Listing the members takes
 * far less memory than listing the couplings would, and needs no change when the integrals change.
 *
 * @param parity that of the tuples that are taken out
 * @param starts where each group's members begin, and where the last one's end
 * @param members twice each member's determinant, plus 1 if taking the electrons out gives a minus
 * @param places each member's tuple, as {@link Scattering#place} numbers it
 */
record Groups(Scattering scattering, int parity, int[] starts, int[] members, char[] places) {
  /** Returns about how many multiplications {@link #multiply} takes. */
  long work() {
    long work = 0;
    for (int group = 1; group < starts.length; group++) {
      long size = starts[group] - starts[group - 1];
      work += size * (size + 8) / 2;
    }
    return work;
  }

  /** Adds the off-diagonal part of the term, times x, to y. */
  void multiply(double[] table, double[] x, double[] y) {
    int width = scattering.tuples(parity).length;
    double[] in = new double[width];
    double[] out = new double[width];
    for (int group = 1; group < starts.length; group++) {
      int first = starts[group - 1];
      int size = starts[group] - first;
      for (int i = 0; i < size; i++) {
        int member = members[first + i];
        double own = (1 - 2 * (member & 1)) * x[member >> 1];
        int row = places[first + i] * width;
        double sum = 0;
        for (int j = 0; j < i; j++) {
          double element = table[row + places[first + j]];
          sum += element * in[j];
          out[j] += element * own;
        }
        in[i] = own;
        out[i] = sum;
      }
      for (int i = 0; i < size; i++) {
        int member = members[first + i];
        y[member >> 1] += (1 - 2 * (member & 1)) * out[i];
      }
    }
  }

  /** Adds a weight times the derivative of xᵀHx by each entry of the table, off H's diagonal. */
  void addDerivative(double weight, double[] x, double[] derivative) {
    int width = scattering.tuples(parity).length;
    double[] in = new double[width];
    for (int group = 1; group < starts.length; group++) {
      int first = starts[group - 1];
      for (int i = 0; i < starts[group] - first; i++) {
        int member = members[first + i];
        in[i] = (1 - 2 * (member & 1)) * x[member >> 1];
        double own = 2 * weight * in[i];
        int row = places[first + i] * width;
        for (int j = 0; j < i; j++) {
          derivative[row + places[first + j]] += own * in[j];
        }
      }
    }
  }
}

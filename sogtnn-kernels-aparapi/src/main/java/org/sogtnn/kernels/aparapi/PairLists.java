package org.sogtnn.kernels.aparapi;

import java.util.Arrays;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * The pairs as the device reads them. It runs them in rounds of a fixed capacity, and after each
 * round adds up what the pairs gave to each term.
 *
 * @param terms the bras, then the kets, each padded with zeros to whole rounds
 * @param members for each round, side and term in turn, the places in the round of its pairs
 * @param starts where each of those lists begins, and where the last one ends
 */
record PairLists(int[] terms, int[] members, int[] starts) {
  static int rounds(int pairs, int capacity) {
    return (pairs + capacity - 1) / capacity;
  }

  /** Takes the number of terms to list the members of; zero if nothing is added up. */
  static PairLists of(Pairs pairs, int capacity, int summedTerms) {
    int rounds = rounds(pairs.size(), capacity);
    int[] terms = Arrays.copyOf(pairs.bra(), 2 * rounds * capacity);
    System.arraycopy(pairs.ket(), 0, terms, rounds * capacity, pairs.size());
    if (summedTerms == 0) {
      return new PairLists(terms, new int[1], new int[1]);
    }
    int[] lists = new int[2 * pairs.size()];
    int[] starts = new int[2 * rounds * summedTerms + 1];
    for (int k = 0; k < lists.length; k++) {
      int pair = k / 2;
      int term = k % 2 == 0 ? pairs.bra()[pair] : pairs.ket()[pair];
      lists[k] = (2 * (pair / capacity) + k % 2) * summedTerms + term;
      starts[lists[k] + 1]++;
    }
    for (int list = 1; list < starts.length; list++) {
      starts[list] += starts[list - 1];
    }
    int[] next = starts.clone();
    int[] members = new int[lists.length];
    for (int k = 0; k < lists.length; k++) {
      members[next[lists[k]]++] = k / 2 % capacity;
    }
    return new PairLists(terms, members, starts);
  }

  long bytes() {
    return (long) Integer.BYTES * ((long) terms.length + members.length + starts.length);
  }
}

package org.sogtnn.shared.cusp;

import java.util.stream.IntStream;
import org.sogtnn.shared.ci.Pairs;

/**
 * The numbering of the functions of one electron: the inner orbitals, then the other orbitals, then
 * the auxiliary functions.
 *
 * @param inner the number of inner orbitals
 * @param orbitals the number of all orbitals
 * @param members the functions of each parity, ascending
 * @param places each function's index among those of its parity
 */
record Functions(int inner, int orbitals, int[] parities, int[][] members, int[] places) {
  static Functions of(int inner, int orbitals, int[] parities) {
    int[][] members = new int[Pairs.PARITIES][];
    int[] places = new int[parities.length];
    for (int parity = 0; parity < members.length; parity++) {
      int wanted = parity;
      members[parity] =
          IntStream.range(0, parities.length).filter(x -> parities[x] == wanted).toArray();
      for (int k = 0; k < members[parity].length; k++) {
        places[members[parity][k]] = k;
      }
    }
    return new Functions(inner, orbitals, parities, members, places);
  }

  int count() {
    return parities.length;
  }

  int parity(int x, int y) {
    return parities[x] ^ parities[y];
  }

  /** Returns how many functions of a parity come before a given one. */
  int before(int parity, int end) {
    int count = 0;
    while (count < members[parity].length && members[parity][count] < end) {
      count++;
    }
    return count;
  }
}

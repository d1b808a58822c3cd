package org.sogtnn.shared.ci;

import java.util.stream.IntStream;

/**
 * Numbers the pairs p ≥ q of orbitals within each parity. A parity has one bit for each axis, which
 * is set if the function is odd along it, so a product's parity is the exclusive or of its
 * factors'. The integral (pq|rs) vanishes unless both pairs have one parity.
 */
public final class Pairs {
  /** The number of parities in three dimensions. */
  public static final int PARITIES = 8;

  private final int[] parities;
  private final int[] index;
  private final int[][] members = new int[PARITIES][];

  /** Takes the parity of each orbital. */
  public Pairs(int[] parities) {
    this.parities = parities;
    int size = parities.length;
    index = new int[size * size];
    for (int parity = 0; parity < PARITIES; parity++) {
      int wanted = parity;
      members[parity] =
          IntStream.range(0, size * size)
              .filter(pq -> pq / size >= pq % size && parity(pq / size, pq % size) == wanted)
              .toArray();
      for (int k = 0; k < count(parity); k++) {
        index[first(parity, k) * size + second(parity, k)] = k;
        index[second(parity, k) * size + first(parity, k)] = k;
      }
    }
  }

  /** Returns the number of orbitals. */
  public int orbitals() {
    return parities.length;
  }

  /** Returns an orbital's parity. */
  public int parity(int p) {
    return parities[p];
  }

  /** Returns a pair's parity. */
  public int parity(int p, int q) {
    return parities[p] ^ parities[q];
  }

  /** Returns the number of pairs that have a parity. */
  public int count(int parity) {
    return members[parity].length;
  }

  /** Returns the higher orbital of a pair. */
  public int first(int parity, int pair) {
    return members[parity][pair] / parities.length;
  }

  /** Returns the lower orbital of a pair. */
  public int second(int parity, int pair) {
    return members[parity][pair] % parities.length;
  }

  /** Returns a pair's number among those of its parity. */
  public int index(int p, int q) {
    return index[p * parities.length + q];
  }

  /** Returns the place of (pq|rs) in the flat square matrix of its parity. */
  public int place(int p, int q, int r, int s) {
    return index(p, q) * count(parity(p, q)) + index(r, s);
  }

  /** Returns a flat square matrix of zeros for each parity. */
  public double[][] zeros() {
    return IntStream.range(0, PARITIES)
        .mapToObj(parity -> new double[count(parity) * count(parity)])
        .toArray(double[][]::new);
  }
}

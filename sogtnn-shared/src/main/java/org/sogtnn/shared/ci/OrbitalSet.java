package org.sogtnn.shared.ci;

/** A set of orbitals, as one bit for each. */
public record OrbitalSet(long low, long high) {
  /** The most orbitals that a set can hold. */
  public static final int CAPACITY = 2 * Long.SIZE;

  /** The set without orbitals. */
  public static final OrbitalSet EMPTY = new OrbitalSet(0, 0);

  /** Returns the set of the given orbitals, which are distinct. */
  public static OrbitalSet of(int... orbitals) {
    OrbitalSet set = EMPTY;
    for (int orbital : orbitals) {
      set = set.flip(orbital);
    }
    return set;
  }

  /** Returns whether it holds an orbital. */
  public boolean contains(int orbital) {
    return ((orbital < Long.SIZE ? low : high) >>> orbital & 1) != 0;
  }

  /** Returns this set with an orbital added if it is absent, and removed if it is present. */
  public OrbitalSet flip(int orbital) {
    long bit = 1L << orbital;
    return orbital < Long.SIZE ? new OrbitalSet(low ^ bit, high) : new OrbitalSet(low, high ^ bit);
  }

  /** Returns the number of orbitals. */
  public int size() {
    return Long.bitCount(low) + Long.bitCount(high);
  }

  /** Returns how many of its orbitals have a lower index than the given one. */
  public int below(int orbital) {
    long mask = (1L << orbital) - 1;
    return orbital < Long.SIZE
        ? Long.bitCount(low & mask)
        : Long.bitCount(low) + Long.bitCount(high & mask);
  }

  /** Returns the orbitals in ascending order. */
  public int[] toArray() {
    int[] orbitals = new int[size()];
    int count = 0;
    for (long bits = low; bits != 0; bits &= bits - 1) {
      orbitals[count++] = Long.numberOfTrailingZeros(bits);
    }
    for (long bits = high; bits != 0; bits &= bits - 1) {
      orbitals[count++] = Long.SIZE + Long.numberOfTrailingZeros(bits);
    }
    return orbitals;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof OrbitalSet set && low == set.low && high == set.high;
  }

  /** A record's own hash would give one value to many sets that have only a few bits. */
  @Override
  public int hashCode() {
    long mixed = low * 0x9E3779B97F4A7C15L + high * 0xC2B2AE3D27D4EB4FL;
    return (int) (((mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32);
  }
}

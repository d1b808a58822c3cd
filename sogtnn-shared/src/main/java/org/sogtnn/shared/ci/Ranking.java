package org.sogtnn.shared.ci;

/**
 * Packs a size and an index into one long, such that an ascending sort puts the largest sizes
 * first. Millions of those sort far faster than objects do.
 */
final class Ranking {
  private Ranking() {}

  /** Takes a size that is not negative, and keeps seven digits of it. */
  static long key(double size, int index) {
    return (long) ~Float.floatToRawIntBits((float) size) << Integer.SIZE | index;
  }

  static float size(long key) {
    return Float.intBitsToFloat(~(int) (key >> Integer.SIZE));
  }

  static int index(long key) {
    return (int) key;
  }
}

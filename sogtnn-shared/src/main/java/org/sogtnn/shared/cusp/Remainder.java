package org.sogtnn.shared.cusp;

import org.sogtnn.shared.ci.OrbitalSet;

/**
 * What is left of a determinant after some electrons have been taken out, one after another.
 *
 * @param spins a leading 1, and then one bit for each of those electrons: 1 if its spin was down
 */
record Remainder(OrbitalSet up, OrbitalSet down, int spins) {
  /** Receives the remainder, the sign that it has, and the emptied orbitals in order. */
  @FunctionalInterface
  interface Visitor {
    void visit(Remainder remainder, int sign, int[] orbitals);
  }

  static Remainder whole(OrbitalSet up, OrbitalSet down) {
    return new Remainder(up, down, 1);
  }

  /**
   * Visits every ordered way to take out some electrons that leaves none outside a set of orbitals.
   * The visitor must not keep the array.
   */
  void forEachRemoval(int count, OrbitalSet inside, Visitor visitor) {
    remove(new int[count], 0, 1, inside, visitor);
  }

  private void remove(int[] emptied, int done, int sign, OrbitalSet inside, Visitor visitor) {
    int outside = outside(up, inside) + outside(down, inside);
    if (outside > emptied.length - done) {
      return;
    }
    if (done == emptied.length) {
      visitor.visit(this, sign, emptied);
      return;
    }
    boolean onlyOutside = outside == emptied.length - done;
    int position = 0;
    for (int spin = 0; spin < 2; spin++) {
      for (int orbital : (spin == 0 ? up : down).toArray()) {
        if (!onlyOutside || !inside.contains(orbital)) {
          emptied[done] = orbital;
          new Remainder(
                  spin == 0 ? up.flip(orbital) : up,
                  spin == 0 ? down : down.flip(orbital),
                  2 * spins + spin)
              .remove(emptied, done + 1, position % 2 == 0 ? sign : -sign, inside, visitor);
        }
        position++;
      }
    }
  }

  /** Returns how many orbitals of a set lie outside another. */
  static int outside(OrbitalSet set, OrbitalSet inside) {
    return Long.bitCount(set.low() & ~inside.low()) + Long.bitCount(set.high() & ~inside.high());
  }

  /** Returns the spin of the electron that was taken out at one of a given number of turns. */
  int spin(int turn, int turns) {
    return spins >> (turns - 1 - turn) & 1;
  }
}

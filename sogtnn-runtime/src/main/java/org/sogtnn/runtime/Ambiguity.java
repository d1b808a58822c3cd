package org.sogtnn.runtime;

import org.sogtnn.spi.SavedState;

/**
 * What the search for the lowest sector and arrangement left open.
 *
 * @param cutShort whether time ran out before each start had a fair trial
 * @param rival the sector that came closest to the winner's
 * @param margin how many hartree the rival might still lie below the winner; zero if it cannot
 */
record Ambiguity(boolean cutShort, int rival, double margin) {
  static final Ambiguity NONE = new Ambiguity(false, 0, 0);

  /** The name of its array in a checkpoint. */
  static final String KEY = "doubt";

  static Ambiguity restore(SavedState state) {
    double[] saved = state.arrays().get(KEY);
    return saved == null ? NONE : new Ambiguity(saved[0] != 0, (int) saved[1], saved[2]);
  }

  double[] save() {
    return new double[] {cutShort ? 1 : 0, rival, margin};
  }
}

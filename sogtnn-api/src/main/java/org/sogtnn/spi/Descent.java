package org.sogtnn.spi;

/** A minimisation in progress. */
public interface Descent {
  /** Takes one step. Returns false if no further step can lower the loss. */
  boolean step();

  /** Returns the lowest loss so far, which is finite. */
  double loss();

  /** Returns the point of the lowest loss so far. */
  double[] position();

  /** Returns all that {@link Optimizer#resume} needs. */
  SavedState save();
}

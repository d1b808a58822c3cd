package org.sogtnn.spi;

/** Minimises an objective, and knows no physics. */
public interface Optimizer extends Plugin {
  /** Begins a descent from a point where the loss is finite. */
  Descent start(Options options, Objective objective, double[] position);

  /** Continues a saved descent, taking exactly the steps that it would have taken. */
  Descent resume(Options options, Objective objective, SavedState state);

  /** Returns whether it uses {@link Objective#metric}. An ansatz may start differently if not. */
  default boolean preconditioned() {
    return false;
  }

  /** Returns how many vectors of the parameters' length it holds, for the estimate of memory. */
  default int vectors(Options options) {
    return 16;
  }
}

package org.sogtnn.api;

/** Follows a run, and may end it. It is called on the thread that solves. */
@FunctionalInterface
public interface Monitor {
  /** Receives each optimiser step. */
  void progress(Progress progress);

  /** Returns true to end training; the best state so far is still evaluated and returned. */
  default boolean cancelled() {
    return false;
  }
}

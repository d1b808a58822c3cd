package org.sogtnn.runtime;

import java.util.function.BooleanSupplier;

/** A condition that ends a relaxation, or the growth of a trial function. */
@FunctionalInterface
interface Stop {
  /**
   * Where training stands.
   *
   * @param steps those of the present relaxation
   * @param seconds on the {@link Budget}'s clock
   * @param error the hartree that further stages would gain; infinity if that is not known
   */
  record State(int rank, int steps, double seconds, double error) {}

  boolean isMet(State state);

  static Stop atRank(int rank) {
    return state -> state.rank >= rank;
  }

  static Stop afterSteps(int steps) {
    return state -> state.steps >= steps;
  }

  static Stop atTime(double seconds) {
    return state -> state.seconds >= seconds;
  }

  static Stop atAccuracy(double hartree) {
    return state -> state.error <= hartree;
  }

  static Stop when(BooleanSupplier condition) {
    return state -> condition.getAsBoolean();
  }

  default Stop or(Stop other) {
    return state -> isMet(state) || other.isMet(state);
  }

  default Stop and(Stop other) {
    return state -> isMet(state) && other.isMet(state);
  }
}

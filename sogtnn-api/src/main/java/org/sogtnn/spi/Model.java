package org.sogtnn.spi;

import java.util.Optional;
import java.util.random.RandomGenerator;

/** An ansatz applied to one problem: the source of its trial functions. */
public interface Model {
  /**
   * How to train when the job does not say.
   *
   * @param rank the default number of terms
   * @param firstRank the number to start with; one at or above the job's rank turns growth off
   * @param raceRank the most to grow to while comparing sectors
   * @param raceSteps optimiser steps at each rank while comparing sectors
   * @param block terms come in groups of this many
   * @param growth the factor by which each stage raises the rank
   * @param stageSteps optimiser steps after each growth
   * @param finalSteps optimiser steps at the final rank
   */
  record Plan(
      int rank,
      int firstRank,
      int raceRank,
      int raceSteps,
      int block,
      double growth,
      int stageSteps,
      int finalSteps) {}

  /** Returns the defaults for this problem. */
  Plan plan();

  /** Returns an estimate of the heap needed at a rank. */
  long memoryBytes(int rank);

  /** Returns the number of symmetry sectors that may hold the state. The lowest is kept. */
  default int sectors() {
    return 1;
  }

  /** Returns a first guess of the given rank in one sector, or nothing if that sector is empty. */
  Optional<Trial> start(int sector, int rank, RandomGenerator random);

  /** Returns the trial function that {@link Trial#save} described. */
  Trial restore(SavedState state);

  /**
   * Returns a trial function like one of a nearby problem, such as another tolerance or bond
   * length; nothing if the two differ too much.
   */
  default Optional<Trial> adopt(Trial neighbour) {
    return Optional.empty();
  }
}

package org.sogtnn.api;

/** What a job is solved for, which bears on the best ansatz. Later releases may add purposes. */
public enum Purpose {
  /** Its own result, alone or as a point of a scan. */
  SINGLE_POINT,

  /** The forces at one geometry after another, where each solve may start from the one before. */
  GEOMETRY_SEARCH,

  /**
   * The energy of a fragment, which shows whether another job's state is bound. The job asks for an
   * accuracy. An ansatz should cap its size, since giving up is better than a long solve.
   */
  THRESHOLD
}

package org.sogtnn.workflows.scan;

import java.util.Optional;
import org.sogtnn.api.Job;
import org.sogtnn.workflows.results.Cube;

/**
 * What each point writes into its folder as it runs.
 *
 * @param checkpointSeconds the time between checkpoints, if the user gave one
 * @param cube the size of a cube of the density, if one is wanted
 */
record PointFiles(Optional<Double> checkpointSeconds, Optional<Integer> cube) {
  boolean areAskedFor() {
    return checkpointSeconds.isPresent() || cube.isPresent();
  }

  /** Returns the job with these settings, or refuses a job that cannot have them. */
  Job applyTo(Job job) {
    cube.ifPresent(points -> Cube.check(job.system(), points));
    return checkpointSeconds.map(job::checkpointSeconds).orElse(job);
  }
}

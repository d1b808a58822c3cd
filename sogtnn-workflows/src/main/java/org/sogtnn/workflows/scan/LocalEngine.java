package org.sogtnn.workflows.scan;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.spi.Options;
import org.sogtnn.workflows.engine.PointSolver;
import org.sogtnn.workflows.engine.ScanEngine;
import org.sogtnn.workflows.results.Cube;
import org.sogtnn.workflows.results.Fcidump;
import org.sogtnn.workflows.results.Outcome;

/**
 * Solves the points of a scan in turn, on this machine. Each resumes its own checkpoint or starts
 * from scratch. A neighbour's wavefunction would be a quicker start, but it can hold a point in the
 * wrong symmetry sector or in a poor local minimum.
 */
final class LocalEngine implements ScanEngine {
  private static final Logger LOG = LoggerFactory.getLogger(LocalEngine.class);

  private final Optional<Integer> cube;
  private final Monitor monitor;
  private final Consumer<IOException> failedWrites;

  LocalEngine(Optional<Integer> cube, Monitor monitor, Consumer<IOException> failedWrites) {
    this.monitor = monitor;
    this.cube = cube;
    this.failedWrites = failedWrites;
  }

  @Override
  public String name() {
    return "local";
  }

  @Override
  public String description() {
    return "this machine";
  }

  @Override
  public void run(Options options, Work work) {
    for (Map.Entry<Integer, Job> point : work.jobs().entrySet()) {
      if (work.cancelled().getAsBoolean()) {
        return;
      }
      int index = point.getKey();
      var folder = new PointFolder(work.folderOf().apply(index));
      LOG.info("Point {}", index + 1);
      PointSolver.solve(
              work.solver(),
              in(folder, point.getValue()),
              monitor,
              outcome -> writeFiles(outcome, folder))
          .ifPresent(json -> work.finished().accept(index, json));
    }
  }

  /** A point whose folder cannot be written is still solved, without checkpoints. */
  private Job in(PointFolder folder, Job job) {
    if (folder.holdsCheckpoint()) {
      return job.resume(folder.path());
    }
    try {
      folder.markCold();
      return job.checkpoints(folder.path());
    } catch (IOException e) {
      failedWrites.accept(e);
      return job;
    }
  }

  private void writeFiles(Outcome outcome, PointFolder folder) {
    try {
      Fcidump.writeIfAsked(outcome.result(), folder.path());
      if (cube.isPresent()) {
        Cube.write(outcome, cube.get(), folder.path().resolve("density.cube"));
      }
    } catch (IOException e) {
      failedWrites.accept(e);
    }
  }
}

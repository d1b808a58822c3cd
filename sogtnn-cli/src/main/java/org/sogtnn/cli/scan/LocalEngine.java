package org.sogtnn.cli.scan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Job;
import org.sogtnn.cli.engine.PointSolver;
import org.sogtnn.cli.engine.ScanEngine;
import org.sogtnn.cli.output.ProgressDisplay;
import org.sogtnn.spi.Options;

/** Solves points in turn. Each resumes its own checkpoint, or starts cold. */
final class LocalEngine implements ScanEngine {
  private static final Logger LOG = LoggerFactory.getLogger(LocalEngine.class);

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
      Job job = point.getValue().checkpoints(work.folderOf().apply(index));
      if (holdsCheckpoint(work.folderOf().apply(index))) {
        job = job.resume(work.folderOf().apply(index));
      }
      LOG.info("Point {}", index + 1);
      try (var display = new ProgressDisplay(work.cancelled())) {
        PointSolver.solve(work.solver(), job, display)
            .ifPresent(json -> work.finished().accept(index, json));
      }
    }
  }

  private static boolean holdsCheckpoint(Path folder) {
    return Files.exists(folder.resolve("checkpoint.bin"))
        || Files.exists(folder.resolve("checkpoint.previous.bin"));
  }
}

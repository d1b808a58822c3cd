package org.sogtnn.workflows.geometry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.Property;
import org.sogtnn.api.Purpose;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.internal.WriteFailure;

/**
 * Gives one molecule's energy and forces at one geometry after another. Each solve is offered the
 * wavefunction of the one before, which it takes only if that beats a fresh start.
 */
final class GeometrySolver {
  private static final String CHECKPOINT = "checkpoint.bin";

  private final Solver solver;
  private final Job job;
  private final Path folder;
  private final Monitor monitor;

  /**
   * Takes the {@link #completed} job at any geometry.
   *
   * @param folder where the latest geometry's checkpoint is kept
   */
  GeometrySolver(Solver solver, Job job, Path folder, Monitor monitor) {
    this.solver = solver;
    this.folder = folder;
    this.monitor = monitor;
    this.job = job;
  }

  /** Returns a job with its forces and its method, or refuses it. */
  static Job completed(Solver solver, Job given) {
    if (given.properties().contains(Property.POLARIZABILITY)) {
      throw new InputException(
          "--polarizability is for one geometry. Use it with solve, or with open on the folder of optimize.");
    }
    Job job = solver.withMethod(given.forces(), Purpose.GEOMETRY_SEARCH);
    solver.prepare(job);
    return job;
  }

  Job job() {
    return job;
  }

  Path folder() {
    return folder;
  }

  boolean isCancelled() {
    return monitor.cancelled();
  }

  /** Returns the rank that the job has, or would have without a time limit and an accuracy. */
  int rank() {
    return job.rank().orElseGet(() -> solver.prepare(job).model().plan().rank());
  }

  /** Solves a variant of the job at some positions, and keeps its wavefunction for the next. */
  Result solve(Job variant, List<Point> positions) throws IOException {
    Path next = folder.resolve(".next");
    if (Files.exists(next)) {
      FileWrites.deleteFolder(next);
    }
    Result result = probe(variant.checkpoints(next), positions);
    WriteFailure.checkCheckpoints(result.warnings());
    Files.move(
        next.resolve(CHECKPOINT), folder.resolve(CHECKPOINT), StandardCopyOption.ATOMIC_MOVE);
    FileWrites.deleteFolder(next);
    return result;
  }

  /** Solves a variant of the job at some positions, and keeps nothing. */
  Result probe(Job variant, List<Point> positions) {
    List<Nucleus> nuclei = job.system().nuclei();
    Job moved =
        variant.forSystem(
            job.system()
                .withNuclei(
                    IntStream.range(0, nuclei.size())
                        .mapToObj(k -> new Nucleus(nuclei.get(k).charge(), positions.get(k)))
                        .toList()));
    Job warm = Files.exists(folder.resolve(CHECKPOINT)) ? moved.startFrom(folder) : moved;
    return solver.solve(warm, monitor);
  }
}

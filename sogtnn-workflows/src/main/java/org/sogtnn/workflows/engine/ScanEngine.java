package org.sogtnn.workflows.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.sogtnn.api.Job;
import org.sogtnn.api.Solver;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Plugin;

/** Solves the points of a scan somewhere, and is found by {@link java.util.ServiceLoader}. */
public interface ScanEngine extends Plugin {
  /**
   * The points to solve.
   *
   * @param jobs by the point's number, in order
   * @param solver this machine's solver
   * @param pluginFolders the folders and jars that that solver's extra plugins came from
   * @param folderOf a folder on this machine for each point's checkpoints
   * @param cancelled whether the user has asked to stop
   * @param finished takes each point's number and JSON, once, from any thread
   */
  record Work(
      SortedMap<Integer, Job> jobs,
      Solver solver,
      List<Path> pluginFolders,
      IntFunction<Path> folderOf,
      BooleanSupplier cancelled,
      BiConsumer<Integer, String> finished) {}

  /** An engine cannot go on, for a reason that its message gives to the user. */
  final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes the message. */
    public Failure(String message) {
      super(message);
    }
  }

  /** Solves the points. One that is cancelled is not reported. */
  void run(Options options, Work work);
}

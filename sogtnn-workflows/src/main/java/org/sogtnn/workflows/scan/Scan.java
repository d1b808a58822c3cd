package org.sogtnn.workflows.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.sogtnn.api.Choice;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Solver;
import org.sogtnn.workflows.internal.Json;

/**
 * A family of jobs, called points, that differ in some values. Each point is solved as if alone,
 * and one that fails spoils no other.
 *
 * <pre>{@code
 * ScanTable curve =
 *     Scan.of(solver, List.of("R=1:2:0.2"), Map.of("system", "H 0 0 0; H 0 0 {R}", "units", "bohr"))
 *         .run();
 * }</pre>
 *
 * <p>Each setting changes this scan and returns it.
 */
public final class Scan {
  private final Solver solver;
  private final Grid grid;
  private Optional<Path> folder = Optional.empty();
  private boolean overwrite;
  private PointFiles files = new PointFiles(Optional.empty(), Optional.empty());
  private Choice engine = Choice.parse("local");
  private List<Path> plugins = List.of();

  private Scan(Solver solver, Grid grid) {
    this.solver = solver;
    this.grid = grid;
  }

  /**
   * Returns a scan over all combinations of some values.
   *
   * @param ranges each {@code NAME=A,B,...} or {@code NAME=FIRST:LAST:STEP}
   * @param arguments those of a {@link org.sogtnn.workflows.input.Request}, with {NAME} wherever a
   *     value goes
   */
  public static Scan of(Solver solver, List<String> ranges, Map<String, String> arguments) {
    return new Scan(solver, Grid.of(List.copyOf(ranges), Map.copyOf(arguments)));
  }

  /**
   * Returns the scan that a folder holds, to go on there. With no ranges, the stored ones are
   * taken, and so are the stored arguments that are not given.
   */
  public static Scan resume(
      Solver solver, Path folder, List<String> ranges, Map<String, String> arguments)
      throws IOException {
    return new Scan(solver, new ScanFolder(folder).resumed(ranges, arguments))
        .folder(folder, false);
  }

  /**
   * Keeps the tables and each point's files in a folder. If that holds this scan, it is resumed.
   *
   * @param overwrite whether to remove the scan that the folder holds
   */
  public Scan folder(Path path, boolean overwrite) {
    folder = Optional.of(path);
    this.overwrite = overwrite;
    return this;
  }

  /** Writes each point's density as a cube file, with this many points along each axis. */
  public Scan cube(int points) {
    files = new PointFiles(files.checkpointSeconds(), Optional.of(points));
    return this;
  }

  /** Sets the time between a point's checkpoints. */
  public Scan checkpointSeconds(double seconds) {
    files = new PointFiles(Optional.of(seconds), files.cube());
    return this;
  }

  /**
   * Says where the points are solved.
   *
   * @param choice {@code local}, which is the default, or {@code spark:master=URL}
   * @param plugins what was given to {@link Solver#withPlugins}, to be sent to other machines
   */
  public Scan engine(String choice, List<Path> plugins) {
    engine = Choice.parse(choice);
    this.plugins = List.copyOf(plugins);
    return this;
  }

  /** Returns each point's resolved job, or its fault, as JSON. Nothing is solved. */
  public String dryRun() throws IOException {
    return Json.text(Map.of("points", checked(progress -> {}).dryRun()));
  }

  /** Solves the points that are not solved yet. */
  public ScanTable run() throws IOException {
    return run(progress -> {}, table -> {});
  }

  /**
   * Solves the points that are not solved yet.
   *
   * @param monitor follows the points that are solved on this machine, and may cancel the scan
   * @param finished gets the table while the folder is still locked. It does so even if the engine
   *     or a write has failed; that failure is thrown afterwards.
   */
  public ScanTable run(Monitor monitor, Consumer<ScanTable> finished) throws IOException {
    if (folder.isEmpty() && files.areAskedFor()) {
      throw new InputException("Cubes and checkpoints need a folder for the scan.");
    }
    return checked(monitor).run(folder, overwrite, finished);
  }

  private ScanRun checked(Monitor monitor) throws IOException {
    return new ScanRun(grid, solver, plugins, engine, files, monitor);
  }
}

package org.sogtnn.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sogtnn.api.InputException;
import org.sogtnn.cli.output.ProgressDisplay;
import org.sogtnn.cli.output.ScanReport;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.scan.Scan;
import org.sogtnn.workflows.scan.ScanTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Solves a family of systems. */
@Command(
    name = "scan",
    description =
        "Solves a family of jobs, putting each value in place of {NAME} in any argument. Budgets are for each point.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ScanCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Option(
      names = "--over",
      paramLabel = "NAME=A,B,...",
      description = "The values, or NAME=FIRST:LAST:STEP. Repeat it for a grid.")
  private List<String> over = new ArrayList<>();

  @Mixin private JobArguments arguments;
  @Mixin private PluginArguments plugins;
  @Mixin private FolderArguments folders;

  @Option(
      names = "--engine",
      paramLabel = "NAME[:...]",
      defaultValue = "local",
      description = "local, or spark:master=URL. Default: local.")
  private String engine;

  @Option(names = "--dry-run", description = "Print each point's resolved job; solve nothing.")
  private boolean dryRun;

  @Mixin private ResultOutput output;

  @Override
  public Integer call() throws IOException {
    folders.check(arguments.given());
    if (folders.resume != null && !folders.resumesInPlace()) {
      throw new InputException("A scan resumes in its own folder. Drop --out, or copy the folder.");
    }
    Scan scan =
        folders.resume == null
            ? Scan.of(plugins.solver(), over, arguments.given())
            : Scan.resume(plugins.solver(), folders.resume, over, arguments.given());
    if (arguments.given().containsKey("fcidump") && !engine.equals("local")) {
      throw new InputException("--fcidump needs the engine local, where each point has a folder.");
    }
    scan.engine(engine, plugins.folders());
    folders.target().ifPresent(path -> scan.folder(path, folders.overwrite));
    Optional.ofNullable(folders.cube).ifPresent(scan::cube);
    Optional.ofNullable(folders.checkpointSeconds).ifPresent(scan::checkpointSeconds);
    if (dryRun) {
      String jobs = scan.dryRun();
      output.print(() -> jobs, () -> jobs);
      return 0;
    }
    try (var display = new ProgressDisplay(main::isInterrupted)) {
      return scan.run(display, this::show).hasFailure() ? 1 : 0;
    }
  }

  /** The table is printed first, since the page may fail to be written. */
  private void show(ScanTable table) {
    var report = new ScanReport(table);
    ProgressDisplay.clear();
    output.print(table::json, report::summary);
    try {
      if (folders.target().isPresent()) {
        FileWrites.replace(folders.target().get().resolve("scan.html"), report.page());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

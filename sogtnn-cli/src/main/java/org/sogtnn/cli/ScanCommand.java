package org.sogtnn.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sogtnn.api.Choice;
import org.sogtnn.api.InputException;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.scan.Grid;
import org.sogtnn.cli.scan.PointFiles;
import org.sogtnn.cli.scan.Scan;
import org.sogtnn.cli.scan.ScanFolder;
import org.sogtnn.cli.scan.ScanTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Solves a family of systems. */
@Command(
    name = "scan",
    description =
        "Solves a family of jobs, putting each value in place of {NAME} in any argument. Budgets are for each point.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ScanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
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

  @Option(
      names = "--json",
      description = "Print one JSON object, and nothing else, on standard output.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Optional<Path> target = folders.target();
    if (folders.resume != null && !folders.resumesInPlace()) {
      throw new InputException("A scan resumes in its own folder. Drop --out, or copy the folder.");
    }
    var scan =
        new Scan(
            folders.resume == null
                ? Grid.of(over, arguments.given())
                : new ScanFolder(folders.resume).resumed(over, arguments.given()),
            plugins.solver(),
            plugins.folders(),
            Choice.parse(engine),
            new PointFiles(
                Optional.ofNullable(folders.checkpointSeconds), Optional.ofNullable(folders.cube)));
    PrintWriter stdout = spec.commandLine().getOut();
    if (dryRun) {
      stdout.println(Json.text(Map.of("points", scan.dryRun())));
      return 0;
    }
    ScanTable table =
        scan.run(
            target,
            folders.overwrite,
            main::isInterrupted,
            solved -> stdout.println(json ? solved.json() : solved.summary()));
    return table.hasFailure() ? 1 : 0;
  }
}

package org.sogtnn.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.Choice;
import org.sogtnn.api.InputException;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.scan.Grid;
import org.sogtnn.cli.scan.Scan;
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
      required = true,
      paramLabel = "NAME=A,B,...",
      description = "The values, or NAME=FIRST:LAST:STEP. Repeat it for a grid.")
  private List<String> over;

  @Mixin private JobArguments arguments;
  @Mixin private PluginArguments plugins;

  @Option(
      names = "--engine",
      paramLabel = "NAME[:...]",
      defaultValue = "local",
      description = "local, or spark:master=URL. Default: local.")
  private String engine;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the table, JSON and a plot here. The same command resumes from it.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace a scan that --out already holds.")
  private boolean overwrite;

  @Option(names = "--dry-run", description = "Print each point's resolved job; solve nothing.")
  private boolean dryRun;

  @Option(
      names = "--json",
      description = "Print one JSON object, and nothing else, on standard output.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    if (overwrite && out == null) {
      throw new InputException("--overwrite needs a folder. Add --out DIR.");
    }
    var scan =
        new Scan(
            Grid.of(over, arguments.given()),
            plugins.solver(),
            plugins.folders(),
            Choice.parse(engine));
    PrintWriter stdout = spec.commandLine().getOut();
    if (dryRun) {
      stdout.println(Json.text(Map.of("points", scan.dryRun())));
      return 0;
    }
    ScanTable table = scan.run(Optional.ofNullable(out), overwrite, main::isInterrupted);
    try {
      if (out != null) {
        table.write(out);
      }
    } finally {
      stdout.println(json ? table.json() : table.summary());
    }
    return table.hasFailure() ? 1 : 0;
  }
}

package org.sogtnn.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Monitor;
import org.sogtnn.cli.output.LogFormat;
import org.sogtnn.cli.output.Summary;
import org.sogtnn.workflows.geometry.GeometrySearch;
import org.sogtnn.workflows.input.Request;
import org.sogtnn.workflows.results.Cube;
import org.sogtnn.workflows.results.Outcome;
import org.sogtnn.workflows.results.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Finds an equilibrium geometry. */
@Command(
    name = "optimize",
    description =
        "Moves the nuclei until no force is left, and prints the result there. --time-limit is for the whole search; other budgets are for each geometry.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class OptimizeCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(OptimizeCommand.class);

  @ParentCommand private Main main;
  @Mixin private JobArguments arguments;
  @Mixin private PluginArguments plugins;
  @Mixin private FolderArguments folders;

  @Option(
      names = "--max-force",
      paramLabel = "F",
      description =
          "Stop at this force, in hartree/bohr. Default: 1e-5, or what the forces' error allows.")
  private @Nullable Double maxForce;

  @Option(
      names = "--max-geometries",
      paramLabel = "N",
      description = "Stop after solving this many. Default: 60.")
  private @Nullable Integer maxGeometries;

  @Mixin private ResultOutput output;

  @Override
  public Integer call() throws IOException {
    folders.check(arguments.given());
    if (folders.checkpointSeconds != null) {
      throw new InputException("optimize saves after each geometry. Drop --checkpoint-seconds.");
    }
    GeometrySearch search =
        folders.resume == null
            ? new GeometrySearch(plugins.solver(), Request.of(arguments.given()))
            : GeometrySearch.resume(plugins.solver(), folders.resume, arguments.given());
    Optional<Integer> cube = Optional.ofNullable(folders.cube);
    cube.ifPresent(points -> Cube.check(search.job().system(), points));
    Optional.ofNullable(maxForce).ifPresent(search::maxForce);
    Optional.ofNullable(maxGeometries).ifPresent(search::maxGeometries);
    try (RunFolder folder = folders.open()) {
      Summary.system(search.job().system()).forEach(LOG::info);
      LogFormat.quietenSolver();
      Monitor monitor = main.quietMonitor();
      Outcome outcome =
          (folder == null ? search.run(monitor) : search.run(folder, monitor)).outcome();
      outcome.keepTimeLimit(search.job(), main.began());
      output.give(outcome, folder, files -> files.write(outcome, cube));
    }
    return 0;
  }
}

package org.sogtnn.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.geometry.GeometrySearch;
import org.sogtnn.cli.geometry.GeometrySolver;
import org.sogtnn.cli.geometry.ScratchFolder;
import org.sogtnn.cli.geometry.Trajectory;
import org.sogtnn.cli.input.Request;
import org.sogtnn.cli.output.Cube;
import org.sogtnn.cli.output.FolderLock;
import org.sogtnn.cli.output.LogFormat;
import org.sogtnn.cli.output.Outcome;
import org.sogtnn.cli.output.RunFolder;
import org.sogtnn.cli.output.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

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

  @Spec private CommandSpec spec;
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
  private int maxGeometries = 60;

  @Option(
      names = "--json",
      description = "Print one JSON object, and nothing else, on standard output.")
  private boolean json;

  @Override
  @SuppressWarnings("try") // The lock does its work by being open.
  public Integer call() throws IOException {
    Optional<Path> target = folders.target();
    checkOptions();
    Solver solver = plugins.solver();
    Optional<Trajectory> saved =
        folders.resume == null ? Optional.empty() : Optional.of(Trajectory.load(folders.resume));
    Request request = Request.of(arguments.given(), saved.map(Trajectory::job));
    Job job = GeometrySolver.completed(solver, request.job());
    if (folders.cube != null) {
      Cube.check(job.system(), folders.cube);
    }
    OptionalDouble limit = maxForce == null ? OptionalDouble.empty() : OptionalDouble.of(maxForce);
    try (var scratch = ScratchFolder.create();
        var lock = FolderLock.forCommand(target.orElse(scratch.path()))) {
      var folder = new RunFolder(target.orElse(scratch.path()));
      Trajectory trajectory =
          saved
              .map(old -> old.continued(folder.path(), job, limit))
              .orElseGet(() -> new Trajectory(folder.path(), job, limit));
      if (!folders.resumesInPlace()) {
        folder.claim(folders.overwrite);
        trajectory.save();
      }
      Summary.system(job.system()).forEach(LOG::info);
      request.warnings().forEach(LOG::warn);
      LogFormat.quietenSolver();
      var search =
          new GeometrySearch(
              new GeometrySolver(solver, job, folder.path(), main::isInterrupted),
              trajectory,
              maxGeometries);
      Outcome outcome = search.run(request.warnings(), request.title());
      try {
        if (target.isPresent()) {
          folder.write(outcome, Optional.ofNullable(folders.cube));
        }
      } finally {
        spec.commandLine().getOut().println(outcome.text(json));
      }
    }
    return 0;
  }

  private void checkOptions() {
    if (maxGeometries < 1 || (maxForce != null && !(maxForce > 0 && Double.isFinite(maxForce)))) {
      throw new InputException("--max-force and --max-geometries must be positive.");
    }
    if (folders.checkpointSeconds != null) {
      throw new InputException("optimize saves after each geometry. Drop --checkpoint-seconds.");
    }
  }
}

package org.sogtnn.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Result;
import org.sogtnn.api.Run;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.input.Request;
import org.sogtnn.cli.output.Cube;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.output.Outcome;
import org.sogtnn.cli.output.ProgressDisplay;
import org.sogtnn.cli.output.ResultJson;
import org.sogtnn.cli.output.RunFolder;
import org.sogtnn.cli.output.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Solves one system. */
@Command(
    name = "solve",
    description = "Finds the energy of one system.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SolveCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(SolveCommand.class);

  @Spec private CommandSpec spec;
  @ParentCommand private Main main;
  @Mixin private JobArguments arguments;
  @Mixin private PluginArguments plugins;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write results, a report and checkpoints here.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace a run that --out already holds.")
  private boolean overwrite;

  @Option(names = "--resume", paramLabel = "DIR", description = "Continue the run saved here.")
  private @Nullable Path resume;

  @Option(
      names = "--checkpoint-seconds",
      paramLabel = "S",
      description = "Time between checkpoints. Default: 30.")
  private @Nullable Double checkpointSeconds;

  @Option(
      names = "--cube",
      paramLabel = "POINTS",
      arity = "0..1",
      fallbackValue = "41",
      description =
          "Also write the density as a cube file, with this many points along each axis. Default: 41.")
  private @Nullable Integer cube;

  @Option(
      names = "--dry-run",
      description = "Print the resolved job and its memory need; solve nothing.")
  private boolean dryRun;

  @Option(
      names = "--json",
      description = "Print one JSON object, and nothing else, on standard output.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Solver solver = plugins.solver();
    Request request =
        Request.of(arguments.given(), Optional.ofNullable(resume).map(solver::savedJob));
    Optional<RunFolder> folder =
        Optional.ofNullable(out == null ? resume : out).map(RunFolder::new);
    Run run = solver.prepare(withFolders(request.job(), folder));
    PrintWriter stdout = spec.commandLine().getOut();
    if (dryRun) {
      stdout.println(
          json
              ? Json.text(ResultJson.dryRun(run, request.warnings()))
              : Summary.dryRun(run, request.warnings()));
      return 0;
    }
    if (out != null && !(resume != null && Files.exists(out) && Files.isSameFile(out, resume))) {
      folder.orElseThrow().claim(overwrite);
    }
    Summary.system(run.system()).forEach(LOG::info);
    request.warnings().forEach(LOG::warn);
    Result result;
    try (var display = new ProgressDisplay(main::isInterrupted)) {
      result = run.solve(display);
    }
    var outcome = new Outcome(result, request.warnings(), request.title());
    // The result is printed whatever becomes of the files.
    try {
      if (folder.isPresent()) {
        folder.get().write(outcome, Optional.ofNullable(cube));
      }
    } finally {
      stdout.println(json ? Json.text(ResultJson.of(outcome)) : Summary.result(outcome));
    }
    return 0;
  }

  private Job withFolders(Job start, Optional<RunFolder> folder) {
    if ((folder.isEmpty() && (cube != null || checkpointSeconds != null))
        || (overwrite && out == null)) {
      throw new InputException(
          "--cube, --checkpoint-seconds and --overwrite need a folder. Add --out DIR.");
    }
    if (overwrite && resume != null) {
      throw new InputException("--overwrite and --resume contradict each other. Give one of them.");
    }
    if (cube != null) {
      Cube.check(start.system(), cube);
    }
    Job job = resume == null ? start : start.resume(resume);
    job = out == null ? job : job.checkpoints(out);
    return checkpointSeconds == null ? job : job.checkpointSeconds(checkpointSeconds);
  }
}

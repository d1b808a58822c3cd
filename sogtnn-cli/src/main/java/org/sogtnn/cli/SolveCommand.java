package org.sogtnn.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Job;
import org.sogtnn.api.Result;
import org.sogtnn.api.Run;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.input.Request;
import org.sogtnn.cli.output.Cube;
import org.sogtnn.cli.output.FolderLock;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.output.Outcome;
import org.sogtnn.cli.output.ProgressDisplay;
import org.sogtnn.cli.output.ResultJson;
import org.sogtnn.cli.output.RunFolder;
import org.sogtnn.cli.output.Summary;
import org.sogtnn.cli.output.WriteFailure;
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
class SolveCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(SolveCommand.class);

  @Spec private CommandSpec spec;
  @ParentCommand private Main main;
  @Mixin private JobArguments arguments;
  @Mixin private PluginArguments plugins;
  @Mixin private FolderArguments folders;

  @Option(
      names = "--dry-run",
      description = "Print the resolved job and its memory need; solve nothing.")
  private boolean dryRun;

  @Option(
      names = "--json",
      description = "Print one JSON object, and nothing else, on standard output.")
  private boolean json;

  @Override
  @SuppressWarnings("try") // The lock does its work by being open.
  public Integer call() throws IOException {
    Optional<Path> target = folders.target();
    Solver solver = plugins.solver();
    Request request =
        Request.of(given(), Optional.ofNullable(folders.resume).map(solver::savedJob));
    Run run = solver.prepare(withFolders(request.job()));
    PrintWriter stdout = spec.commandLine().getOut();
    if (dryRun) {
      stdout.println(
          json
              ? Json.text(ResultJson.dryRun(run, request.warnings()))
              : Summary.dryRun(run, request.warnings()));
      return 0;
    }
    try (FolderLock lock = target.isEmpty() ? null : FolderLock.forCommand(target.get())) {
      Optional<RunFolder> folder = target.map(RunFolder::new);
      if (folder.isPresent() && !folders.resumesInPlace()) {
        folder.get().claim(folders.overwrite);
      }
      solve(run, request, folder, stdout);
    }
    return 0;
  }

  /** Returns the job's arguments, by their names without dashes. */
  Map<String, String> given() {
    return arguments.given();
  }

  private void solve(Run run, Request request, Optional<RunFolder> folder, PrintWriter stdout)
      throws IOException {
    Summary.system(run.system()).forEach(LOG::info);
    request.warnings().forEach(LOG::warn);
    Result result;
    try (var display = new ProgressDisplay(main::isInterrupted)) {
      result = run.solve(display);
    }
    var outcome = new Outcome(result, request.warnings(), request.title());
    // The result is printed even if writing the files fails.
    try {
      if (folder.isPresent()) {
        folder.get().write(outcome, Optional.ofNullable(folders.cube));
      }
    } finally {
      stdout.println(outcome.text(json));
    }
    WriteFailure.checkCheckpoints(result.warnings());
  }

  private Job withFolders(Job start) throws IOException {
    if (folders.cube != null) {
      Cube.check(start.system(), folders.cube);
    }
    Job job = folders.resume == null ? start : start.resume(folders.resume);
    job = folders.out == null || folders.resumesInPlace() ? job : job.checkpoints(folders.out);
    return folders.checkpointSeconds == null
        ? job
        : job.checkpointSeconds(folders.checkpointSeconds);
  }
}

package org.sogtnn.cli;

import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sogtnn.cli.output.Report;
import org.sogtnn.cli.output.Summary;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.internal.WriteFailure;
import org.sogtnn.workflows.results.Outcome;
import org.sogtnn.workflows.results.RunFolder;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a command gives its result: on standard output, and as a report beside the other files. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ResultOutput {
  /** Writes the files of a result. */
  @FunctionalInterface
  interface Saving {
    void into(RunFolder folder) throws IOException;
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--json",
      description = "Print one JSON object, and nothing else, on standard output.")
  private boolean json;

  /** Prints the JSON or the summary, whichever was asked for. */
  void print(Supplier<String> asJson, Supplier<String> summary) {
    spec.commandLine().getOut().println((json ? asJson : summary).get());
  }

  /** Saves a result if there is a folder, and prints it even if that fails. */
  void give(Outcome outcome, @Nullable RunFolder folder, Saving saving) throws IOException {
    try {
      if (folder != null) {
        Report.prepare(outcome);
        saving.into(folder);
        FileWrites.replace(folder.path().resolve("report.html"), Report.of(outcome));
      }
    } finally {
      print(outcome::json, () -> Summary.result(outcome));
    }
    WriteFailure.checkCheckpoints(outcome.result().warnings());
  }
}

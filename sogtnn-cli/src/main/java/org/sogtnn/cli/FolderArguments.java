package org.sogtnn.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.InputException;
import org.sogtnn.workflows.results.RunFolder;
import picocli.CommandLine.Option;

/** The arguments about a folder of results, which several commands share. */
final class FolderArguments {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write results, a report and checkpoints here.")
  @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace what --out already holds.")
  boolean overwrite;

  @Option(names = "--resume", paramLabel = "DIR", description = "Continue the work saved here.")
  @Nullable Path resume;

  @Option(
      names = "--checkpoint-seconds",
      paramLabel = "S",
      description = "Time between checkpoints. Default: 30.")
  @Nullable Double checkpointSeconds;

  @Option(
      names = "--cube",
      paramLabel = "POINTS",
      arity = "0..1",
      fallbackValue = "41",
      description =
          "Also write the density as a cube file, with this many points along each axis. Default: 41.")
  @Nullable Integer cube;

  /** Returns the folder to write to. */
  Optional<Path> target() {
    return Optional.ofNullable(out == null ? resume : out);
  }

  /** Refuses arguments that lack a folder or contradict each other. */
  void check(Map<String, String> job) {
    if (overwrite && resume != null) {
      throw new InputException("--overwrite and --resume contradict each other. Give one of them.");
    }
    if (target().isEmpty()
        && (cube != null || checkpointSeconds != null || overwrite || job.containsKey("fcidump"))) {
      throw new InputException(
          "--cube, --fcidump, --checkpoint-seconds and --overwrite need a folder. Add --out DIR.");
    }
  }

  /** Takes the folder to write to, or returns null if there is none. */
  @Nullable RunFolder open() throws IOException {
    Optional<Path> target = target();
    if (target.isEmpty()) {
      return null;
    }
    return resumesInPlace()
        ? RunFolder.open(target.get())
        : RunFolder.create(target.get(), overwrite);
  }

  /** Returns whether the folder to write to is the one to resume from, under any name. */
  boolean resumesInPlace() throws IOException {
    return resume != null
        && (out == null
            || (Files.exists(out) && Files.exists(resume) && Files.isSameFile(out, resume)));
  }
}

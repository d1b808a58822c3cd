package org.sogtnn.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.InputException;
import picocli.CommandLine.Option;

/** The arguments about a folder of results, which {@code solve} and {@code scan} share. */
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

  /** Returns the folder to write to, and refuses arguments that lack one or contradict. */
  Optional<Path> target() {
    if (overwrite && resume != null) {
      throw new InputException("--overwrite and --resume contradict each other. Give one of them.");
    }
    Optional<Path> target = Optional.ofNullable(out == null ? resume : out);
    if (target.isEmpty() && (cube != null || checkpointSeconds != null || overwrite)) {
      throw new InputException(
          "--cube, --checkpoint-seconds and --overwrite need a folder. Add --out DIR.");
    }
    return target;
  }

  /** Returns whether the folder to write to is the one to resume from, under any name. */
  boolean resumesInPlace() throws IOException {
    return resume != null
        && (out == null
            || (Files.exists(out) && Files.exists(resume) && Files.isSameFile(out, resume)));
  }
}

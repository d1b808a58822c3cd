package org.sogtnn.workflows.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A write that failed. The message names the file and the reason, and is meant for the user. */
public final class WriteFailure extends IOException {
  private static final long serialVersionUID = 1;

  /** The solver goes on after a failed checkpoint, and adds a warning that starts like this. */
  private static final String LOST_CHECKPOINT = "A checkpoint could not be written";

  /** Takes what was being written, and the fault. */
  public WriteFailure(Path target, IOException cause) {
    super("Cannot write " + target + ": " + reason(cause) + ".", cause);
  }

  private WriteFailure(String message) {
    super(message);
  }

  /** Fails if a run's warnings tell of a checkpoint that could not be written. */
  public static void checkCheckpoints(List<String> warnings) throws WriteFailure {
    for (String warning : warnings) {
      if (warning.startsWith(LOST_CHECKPOINT)) {
        throw new WriteFailure(warning);
      }
    }
  }

  private static String reason(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return "Permission denied";
    }
    return Objects.requireNonNullElse(
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage(),
        fault.toString());
  }
}

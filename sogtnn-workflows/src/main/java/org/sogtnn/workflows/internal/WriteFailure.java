package org.sogtnn.workflows.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A write that failed. The message names the file and the reason, and is meant for the user. */
public final class WriteFailure extends IOException {
  private static final long serialVersionUID = 1;

  /** The solver goes on after a failed checkpoint, and adds a warning that starts like this. */
  private static final String LOST_CHECKPOINT = "A checkpoint could not be written";

  /** Takes what was being written, and the fault. */
  public WriteFailure(Path target, IOException cause) {
    super("Cannot write " + target + ": " + Faults.reason(cause) + ".", cause);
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
}

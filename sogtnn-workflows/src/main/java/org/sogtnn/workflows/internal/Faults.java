package org.sogtnn.workflows.internal;

import java.nio.file.FileSystemException;
import java.util.Locale;

/** Puts what went wrong into words, without the names of Java's classes. */
public final class Faults {
  private Faults() {}

  /** Returns the cause of a fault. For a fault of the file system, it begins with the file. */
  public static String describe(Throwable fault) {
    Throwable cause = fault.getCause();
    // An exception that only wraps another takes that one's class and message as its own message.
    if (cause != null
        && (fault.getMessage() == null || cause.toString().equals(fault.getMessage()))) {
      return describe(cause);
    }
    if (fault instanceof OutOfMemoryError) {
      return "out of memory. Lower the rank or the threads, or raise -Xmx in SOGTNN_OPTS";
    }
    if (fault instanceof LinkageError) {
      return "some code is missing, or was built for another release: " + reason(fault);
    }
    return fault instanceof FileSystemException system
        ? system.getFile() + ": " + reason(fault)
        : reason(fault);
  }

  /**
   * Returns a fault's own message. One that has none is named in words, such as "access denied".
   */
  public static String reason(Throwable fault) {
    String message =
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
    String name = fault.getClass().getSimpleName().replaceAll("(?<=.)(Exception|Error)$", "");
    return message != null
        ? message
        : name.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
  }
}

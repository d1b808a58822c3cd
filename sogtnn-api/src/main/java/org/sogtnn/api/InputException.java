package org.sogtnn.api;

/** A request that cannot be served. The message names the cause and how to mend it. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with a message meant for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception with a message meant for the user, and the fault behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}

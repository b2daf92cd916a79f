package couplet.participant;

/**
 * A mistake in what the user gave. The message names the place, the value, the rule and the remedy.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the error with the message that the user reads. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the error with the message that the user reads, and its technical cause. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}

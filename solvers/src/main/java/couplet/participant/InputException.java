package couplet.participant;

import java.util.List;

/**
 * A mistake in what the user gave, or several. Each names the place, the value, the rule and the
 * remedy.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final String[] mistakes;

  /** Creates the error with the message that the user reads. */
  public InputException(String message) {
    this(List.of(message));
  }

  /** Creates the error with the message that the user reads, and its technical cause. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
    mistakes = new String[] {message};
  }

  InputException(List<String> mistakes) {
    super(String.join("\n\n", mistakes));
    this.mistakes = mistakes.toArray(String[]::new);
  }

  /** The message of each mistake. The whole message has an empty line between them. */
  public List<String> mistakes() {
    return List.of(mistakes);
  }
}

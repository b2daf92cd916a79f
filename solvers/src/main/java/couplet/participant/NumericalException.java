package couplet.participant;

/**
 * A trial that failed for a numerical reason, such as divergence or an inverted cell. The committed
 * state is intact.
 */
public final class NumericalException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the failure with the message that the user reads. */
  public NumericalException(String message) {
    super(message);
  }

  /** Creates the failure with the message that the user reads, and its technical cause. */
  public NumericalException(String message, Throwable cause) {
    super(message, cause);
  }
}

package couplet.checkpoint;

/** A checkpoint cannot be used, though an older one might. The message says why. */
public final class DamagedException extends Exception {
  private static final long serialVersionUID = 1;

  public DamagedException(String reason) {
    super(reason);
  }

  public DamagedException(String reason, Throwable cause) {
    super(reason, cause);
  }
}

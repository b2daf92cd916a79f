package couplet.linalg;

/** A matrix is singular to working precision, or holds a value that is not finite. */
public final class SingularMatrixException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int unknown;

  SingularMatrixException(int unknown, String reason) {
    super("the matrix is singular at unknown " + unknown + ": " + reason);
    this.unknown = unknown;
  }

  /** Returns an unknown that the equations do not determine. */
  public int unknown() {
    return unknown;
  }
}

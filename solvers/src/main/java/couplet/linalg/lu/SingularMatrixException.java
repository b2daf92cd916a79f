package couplet.linalg.lu;

/** A matrix is singular to working precision, or holds a value that is not finite. */
public final class SingularMatrixException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int unknown;

  private SingularMatrixException(int unknown, String message) {
    super(message);
    this.unknown = unknown;
  }

  static SingularMatrixException undetermined(int unknown) {
    return new SingularMatrixException(
        unknown, "the matrix is singular: its equations do not determine unknown " + unknown);
  }

  static SingularMatrixException notFinite(int row) {
    return new SingularMatrixException(
        row, "row " + row + " of the matrix holds a value that is not finite");
  }

  /** Returns an unknown that is not determined, or whose row is empty or not finite. */
  public int unknown() {
    return unknown;
  }
}

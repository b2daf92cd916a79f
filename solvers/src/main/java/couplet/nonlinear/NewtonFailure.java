package couplet.nonlinear;

/** Newton's method found no root, or was asked to evaluate impossible unknowns. */
public final class NewtonFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final String explanation;

  public NewtonFailure(String explanation) {
    super(explanation);
    this.explanation = explanation;
  }

  /** The cause, for the user. */
  public String explanation() {
    return explanation;
  }
}

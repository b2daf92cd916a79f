package couplet.nonlinear;

/** Newton's method found no root, or was asked to evaluate impossible unknowns. */
public final class NewtonFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final String explanation;

  private final boolean namesRemedy;
  private final String onTheWay;

  public NewtonFailure(String explanation) {
    this(explanation, false, explanation);
  }

  private NewtonFailure(String explanation, boolean namesRemedy, String onTheWay) {
    super(explanation);
    this.onTheWay = onTheWay;
    this.explanation = explanation;
    this.namesRemedy = namesRemedy;
  }

  /** A failure that no other guess or path would cure. */
  public static NewtonFailure withRemedy(String explanation) {
    return new NewtonFailure(explanation, true, explanation);
  }

  /**
   * The same for a Jacobian without an inverse. The explanation holds only at the start of a solve.
   */
  public static NewtonFailure singular(String explanation) {
    return new NewtonFailure(explanation, true, "a Jacobian was singular.");
  }

  /** The cause, where it arose at unknowns that were only tried. */
  String onTheWay() {
    return onTheWay;
  }

  /** Whether it is one of those. */
  public boolean namesRemedy() {
    return namesRemedy;
  }

  /** The cause, for the user. */
  public String explanation() {
    return explanation;
  }
}

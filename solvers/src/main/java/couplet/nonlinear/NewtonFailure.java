package couplet.nonlinear;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Newton's method found no root, or was asked to evaluate impossible unknowns. */
public final class NewtonFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final String explanation;

  public NewtonFailure(String explanation) {
    super(explanation);
    this.explanation = explanation;
  }

  /**
   * The failure of an iteration with these relative corrections, and what it met on the way, if
   * anything.
   */
  public static NewtonFailure shortOf(
      String what, double accuracy, List<Double> history, String obstacle) {
    String sizes =
        history.stream()
            .map(size -> String.format(Locale.ROOT, "%.1e", size))
            .collect(Collectors.joining(" "));
    return new NewtonFailure(
        String.format(
            Locale.ROOT,
            "Newton's method %s, short of %.1e. Residual history: %s.%s",
            what,
            accuracy,
            sizes,
            obstacle));
  }

  /** The cause, for the user. */
  public String explanation() {
    return explanation;
  }
}

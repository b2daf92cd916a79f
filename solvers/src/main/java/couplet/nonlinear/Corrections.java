package couplet.nonlinear;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The corrections of one Newton solve: how many are left, and what to report if they fail. */
public final class Corrections {
  /** The corrections of a solve that no key limits. Any other number is coupling.max-iterations. */
  public static final int UNLIMITED = 1000;

  /** The error that a correction leaves is never taken for less than this share of it. */
  static final double LEAST_LEFT = 0.02;

  /** A slower iteration allows no estimate of the error that is left. */
  public static final double TELLING_CONTRACTION = 0.5;

  /** A solve that fails with smaller corrections has no trouble with nonlinearity. */
  private static final double NEARLY_THERE = 1e-7;

  /** A message shows at most so many corrections. */
  private static final int SHOWN = 60;

  private final int allowance;
  private int most;
  private final double accuracy;
  private final List<Double> sizes = new ArrayList<>();
  private String obstacle = "";

  /** Starts a solve that may make so many corrections. */
  public Corrections(int most, double accuracy) {
    this.most = most;
    allowance = most;
    this.accuracy = accuracy;
  }

  /** The error that is left after a correction, as a share of it, at this rate of contraction. */
  public static double shareLeft(double contraction) {
    return contraction < TELLING_CONTRACTION
        ? Math.max(LEAST_LEFT, contraction / (1 - contraction))
        : 1;
  }

  /** The error that each field may keep at the end, relative to its size. */
  public double accuracy() {
    return accuracy;
  }

  /** Notes a correction by its size, relative to the unknowns. */
  public void add(double size) {
    sizes.add(size);
  }

  /** The number of corrections so far. */
  public int count() {
    return sizes.size();
  }

  /** Whether another correction is allowed. */
  public boolean anyLeft() {
    return sizes.size() < most;
  }

  /** Allows as many corrections from here on as at the start. */
  void allowMore() {
    most = count() + allowance;
  }

  /** Keeps a sentence for the end of a failure's message, in place of any earlier one. */
  public void hinderedBy(String sentence) {
    obstacle = " " + sentence;
  }

  /** The same for unknowns that could not be evaluated. */
  public void hinderedBy(NewtonFailure impossible) {
    hinderedBy("On the way, " + impossible.onTheWay());
  }

  /** The failure of a line search. */
  public NewtonFailure stalled() {
    return failure("stalled");
  }

  /** The failure of an iteration that has gone on for too long. */
  public NewtonFailure unconverged() {
    NewtonFailure failure =
        failure("did not converge in " + count() + (count() == 1 ? " iteration" : " iterations"));
    return anyLeft() || allowance == UNLIMITED
        ? failure
        : new NewtonFailure(failure.explanation() + " Raise coupling.max-iterations.");
  }

  private NewtonFailure failure(String what) {
    boolean nearlyThere = !sizes.isEmpty() && sizes.get(count() - 1) < NEARLY_THERE;
    return new NewtonFailure(
        String.format(
            Locale.ROOT,
            "Newton's method %s, short of %.1e. Residual history: %s%s.%s%s",
            what,
            accuracy,
            count() > SHOWN ? "... " : "",
            sizes.stream()
                .skip(Math.max(0, count() - SHOWN))
                .map(size -> String.format(Locale.ROOT, "%.1e", size))
                .collect(Collectors.joining(" ")),
            obstacle,
            nearlyThere
                ? " It came so near that round-off may be the limit: raise coupling.tolerance."
                : ""));
  }
}

package couplet.run;

import java.util.Locale;

/**
 * A reference value beside what a run measured. For a whole history, both are taken at the time at
 * which they differ most. Where nothing could be measured, the measurement and tolerance are NaN.
 *
 * @param quantity what is compared, such as {@code amplitude of tip.y}
 * @param low the expected value, or the low end of its range
 * @param high the same value, or the high end
 * @param tolerance the largest error that passes, in the quantity's unit
 * @param scale what the error is relative to; zero if the tolerance is absolute
 * @param note why nothing could be measured, where a history differs most, or how the run's end
 *     bears on a miss; otherwise empty
 * @param source where the expected value comes from
 * @param kind how much the expected value proves
 * @param scaleName what the scale is, such as {@code the amplitude}; empty if it is the expected
 *     value, or zero
 */
public record Comparison(
    String quantity,
    double low,
    double high,
    double measured,
    double tolerance,
    double scale,
    String note,
    String source,
    Kind kind,
    String scaleName) {
  /** An unmarked comparison, whose scale is the expected value. */
  public Comparison(
      String quantity,
      double low,
      double high,
      double measured,
      double tolerance,
      double scale,
      String note,
      String source) {
    this(quantity, low, high, measured, tolerance, scale, note, source, Kind.UNMARKED, "");
  }

  /** What an expected value rests on. */
  public enum Kind {
    /** Others have published it for the same problem, from a computation or a measurement. */
    BENCHMARK,
    /** It is an exact solution of the problem's equations. */
    EXACT,
    /**
     * It is a balance, a symmetry, a bound or a simpler theory, which a wrong answer may meet too.
     */
    CONSISTENCY,
    /** The scenario does not say. */
    UNMARKED;

    /** As a scenario writes it; empty if unmarked. */
    public String word() {
      return this == UNMARKED ? "" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** How far the measurement is above the expected range, or if negative, below it. */
  public double error() {
    return measured - Math.min(Math.max(measured, low), high);
  }

  /** Whether there is a measurement, and it is within the tolerance. */
  public boolean passed() {
    return Math.abs(error()) <= tolerance;
  }
}

package couplet.run;

/**
 * A reference value beside what a run measured. For a whole history, both are taken at the time at
 * which they differ most. Where nothing could be measured, the measurement and tolerance are NaN.
 *
 * @param quantity what is compared, such as {@code amplitude of tip.y}
 * @param low the expected value, or the low end of its range
 * @param high the same value, or the high end
 * @param tolerance the largest error that passes, in the quantity's unit
 * @param scale what the error is relative to; zero if the tolerance is absolute
 * @param note why nothing could be measured, or where a history differs most; otherwise empty
 * @param source where the expected value comes from
 */
public record Comparison(
    String quantity,
    double low,
    double high,
    double measured,
    double tolerance,
    double scale,
    String note,
    String source) {
  /** How far the measurement is above the expected range, or if negative, below it. */
  public double error() {
    return measured - Math.min(Math.max(measured, low), high);
  }

  /** Whether there is a measurement, and it is within the tolerance. */
  public boolean passed() {
    return Math.abs(error()) <= tolerance;
  }
}

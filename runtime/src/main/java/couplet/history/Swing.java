package couplet.history;

/**
 * How a value swings at the end of its record.
 *
 * @param midrange (max + min) / 2
 * @param amplitude (max - min) / 2
 * @param average over time
 */
public record Swing(double midrange, double amplitude, double average) {
  /** Over the last period. That ends a sample early, since a peak needs a sample on each side. */
  public static Swing overLastPeriod(Series series, double period) {
    double end = series.time(Math.max(0, series.size() - 2));
    return between(series, end - period, end);
  }

  /** Over the last quarter of the record, which is for a value that has no period. */
  public static Swing overLastQuarter(Series series) {
    return between(series, series.end() - (series.end() - series.start()) / 4, series.end());
  }

  static Swing between(Series series, double from, double to) {
    double max = series.max(from, to).value();
    double min = series.min(from, to).value();
    return new Swing(max / 2 + min / 2, max / 2 - min / 2, series.average(from, to));
  }
}

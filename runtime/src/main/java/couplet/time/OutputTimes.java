package couplet.time;

import java.math.BigDecimal;
import java.util.Arrays;

/** The times on which steps must land. */
public final class OutputTimes {
  /** Only the end of the run. */
  public static final OutputTimes NONE = new OutputTimes(new double[0], Double.POSITIVE_INFINITY);

  private final double[] times;
  private final double interval;

  /** These times, and the multiples of an interval, which may be infinite. */
  public OutputTimes(double[] times, double interval) {
    this.times = Arrays.stream(times).sorted().toArray();
    this.interval = interval;
  }

  /** Whether there are any. */
  public boolean isEmpty() {
    return times.length == 0 && Double.isInfinite(interval);
  }

  /**
   * The first one after a time, or else the end. One that differs from either by round-off does not
   * count.
   */
  double next(double now, double end) {
    double slack = 1e-12 * end;
    double next = Arrays.stream(times).filter(time -> time > now + slack).findFirst().orElse(end);
    if (Double.isFinite(interval)) {
      long count = (long) ((now + slack) / interval) + 1;
      next =
          Math.min(
              next, BigDecimal.valueOf(interval).multiply(BigDecimal.valueOf(count)).doubleValue());
    }
    return next > end - slack ? end : next;
  }
}

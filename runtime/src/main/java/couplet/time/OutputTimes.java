package couplet.time;

import couplet.participant.TableCorners;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The times on which steps must land. */
public final class OutputTimes {
  /** Only the end of the run. */
  public static final OutputTimes NONE = new OutputTimes(new double[0], Double.POSITIVE_INFINITY);

  private final double[] times;

  /** A corner that is nearer than this share of the run to another stop would leave a sliver. */
  private static final double SLIVER = 1e-7;

  private final double interval;
  private final DoubleUnaryOperator corners;

  /** These times, and the multiples of an interval, which may be infinite. */
  public OutputTimes(double[] times, double interval) {
    this(times, interval, now -> Double.POSITIVE_INFINITY);
  }

  private OutputTimes(double[] times, double interval, DoubleUnaryOperator corners) {
    this.corners = corners;
    this.times = Arrays.stream(times).sorted().toArray();
    this.interval = interval;
  }

  /** These times, and those at which a table turns. */
  OutputTimes and(TableCorners tables) {
    return new OutputTimes(times, interval, tables::after);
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
    double corner = corners.applyAsDouble(now + SLIVER * end);
    if (corner < Math.min(next, end) - SLIVER * end) {
      return corner;
    }
    return next > end - slack ? end : next;
  }
}

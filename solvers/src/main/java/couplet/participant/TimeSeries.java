package couplet.participant;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Values at rising times, and linear between them. Beyond its ends it is held, or it repeats. */
final class TimeSeries {
  static final Key<Double> PERIOD =
      Key.positive("period")
          .unit("s")
          .doc("The table repeats with this period, counted from its first row.");

  /** Times that differ by this share of a period or a run are the same, as files round them. */
  private static final double ROUNDING = 1e-5;

  /** So near the end of a period, in periods, a step ends there but for round-off. */
  private static final double ROUND_OFF = 1e-10;

  /** A share of the values' range, or of a period, that is worth a warning. */
  private static final double NOTABLE = 0.01;

  private final Settings table;
  private final String file;
  private final double[] times;
  private final double[] values;
  private final OptionalDouble period;

  private TimeSeries(
      Settings table, String file, double[] times, double[] values, OptionalDouble period) {
    this.table = table;
    this.file = file;
    this.times = times;
    this.values = values;
    this.period = period;
  }

  /** The rows of a file, with the period that its block may give. */
  static TimeSeries of(Settings table, String file, double[] times, double[] values) {
    TimeSeries held = new TimeSeries(table, file, times, values, OptionalDouble.empty());
    return table.find(PERIOD).map(held::repeated).orElse(held);
  }

  /** Exactly one period: longer rows are cut, and shorter ones lead back to the first value. */
  private TimeSeries repeated(double length) {
    double end = times[0] + length;
    int kept = (int) Arrays.stream(times).filter(time -> time < end - ROUNDING * length).count();
    double[] cycle = Arrays.copyOf(times, Math.max(kept, 1) + 1);
    double[] levels = Arrays.copyOf(values, cycle.length);
    cycle[cycle.length - 1] = end;
    if (kept == times.length) {
      levels[kept] = values[0];
    } else if (times[kept] > end + ROUNDING * length) {
      levels[kept] = at(end);
    }
    warnOfMisfit(length, kept == times.length ? values[kept - 1] : levels[kept]);
    return new TimeSeries(table, file, cycle, levels, OptionalDouble.of(length));
  }

  private void warnOfMisfit(double length, double closing) {
    double span = last() - times[0];
    String subject =
        "the table "
            + file
            + " spans "
            + show(span)
            + " s, and its period is "
            + show(length)
            + " s";
    if (span > (1 + NOTABLE) * length) {
      table.warn(
          "period",
          subject + ", so its rows after t = " + show(times[0] + length) + " are never used.",
          "Set period = " + show(span) + " to repeat all of it, or remove those rows.");
    }
    double longestRow =
        IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).max().orElse(0);
    boolean jumps = span >= (1 - ROUNDING) * length;
    if (Math.abs(closing - values[0]) > NOTABLE * range()
        && (jumps || length - span > 2 * longestRow)) {
      table.warn(
          "period-ends",
          subject
              + ", but it ends at "
              + show(closing)
              + " and starts at "
              + show(values[0])
              + (jumps
                  ? ". So its value jumps at the end of each period."
                  : ". So a straight line fills the rest of each period."),
          "Check period. Then let the table end with its first value, in a row at t = "
              + show(times[0] + length)
              + ". For a jump, put a row just before that one.");
    }
  }

  /** Warns if a run from 0 to its end needs times that the rows do not reach. */
  void warnIfShorterThan(double end) {
    boolean late = times[0] > ROUNDING * end;
    boolean early = last() < (1 - ROUNDING) * end;
    if (period.isPresent() || !late && !early) {
      return;
    }
    table.warn(
        "table-span",
        "the table "
            + file
            + (late ? " starts at t = " + show(times[0]) + (early ? " and" : "") : "")
            + (early ? " ends at t = " + show(last()) : "")
            + ", but the run "
            + (end > 0 ? "goes from 0 to " + show(end) : "is at t = 0")
            + ". Its "
            + (late && early
                ? "first and last values are"
                : late ? "first value is" : "last value is")
            + " held where it has no rows.",
        "If the table repeats, set period beside the key \"table\""
            + (times.length > 1 ? ", such as period = " + show(last() - times[0]) : "")
            + ". If the value is meant to be held, add a row at t = "
            + (late && early ? "0 and one at t = " + show(end) : late ? "0" : show(end))
            + ". If its times are not the run's, set time-unit or time-origin.");
  }

  /** The value at a time. A period includes its end, so a step that ends there meets no jump. */
  double at(double time) {
    double within = time;
    if (period.isPresent() && (time < times[0] || time > last())) {
      within -= periodsBefore(time) * period.getAsDouble();
    }
    int found = Arrays.binarySearch(times, within);
    if (found >= 0) {
      return values[found];
    }
    int after = -found - 1;
    if (after == 0 || after == times.length) {
      return values[Math.max(after - 1, 0)];
    }
    double fraction = (within - times[after - 1]) / (times[after] - times[after - 1]);
    return values[after - 1] + fraction * (values[after] - values[after - 1]);
  }

  /**
   * The first of its corners after any time, or infinity. They are the rows of the polygon that
   * follows it to within a share of its range (Douglas and Peucker, 1973).
   */
  DoubleUnaryOperator corners(double share) {
    double allowed = share * range();
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(times.length - 1);
    for (int from = 0; from < times.length - 1; ) {
      int to = kept.nextSetBit(from + 1);
      int farthest = farthestFromChord(from, to, allowed);
      if (farthest < 0) {
        from = to;
      } else {
        kept.set(farthest);
      }
    }
    double[] corners = kept.stream().mapToDouble(row -> times[row]).toArray();
    return time -> {
      double length = period.orElse(0);
      double passed = period.isEmpty() ? 0 : Math.floor((time - times[0]) / length) * length;
      int found = Arrays.binarySearch(corners, time - passed);
      int next = found < 0 ? -found - 1 : found + 1;
      if (next < corners.length) {
        return passed + corners[next];
      }
      return period.isEmpty() ? Double.POSITIVE_INFINITY : passed + length + corners[1];
    };
  }

  /** Of rows that are equally far, the middle one, or a long wave would take quadratic time. */
  private int farthestFromChord(int from, int to, double allowed) {
    double slope = (values[to] - values[from]) / (times[to] - times[from]);
    IntToDoubleFunction distance =
        row -> Math.abs(values[row] - values[from] - slope * (times[row] - times[from]));
    double most = IntStream.range(from + 1, to).mapToDouble(distance).max().orElse(0);
    if (!(most > allowed)) {
      return -1;
    }
    int[] farthest =
        IntStream.range(from + 1, to).filter(row -> distance.applyAsDouble(row) == most).toArray();
    return farthest[farthest.length / 2];
  }

  private double periodsBefore(double time) {
    return Math.ceil((time - times[0]) / period.getAsDouble() - ROUND_OFF) - 1;
  }

  private double range() {
    return Arrays.stream(values).max().orElseThrow() - Arrays.stream(values).min().orElseThrow();
  }

  private double last() {
    return times[times.length - 1];
  }

  private static String show(double value) {
    return PlainKinds.show(new BigDecimal(value, new MathContext(10)).doubleValue());
  }
}

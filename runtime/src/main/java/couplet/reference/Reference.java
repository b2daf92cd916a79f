package couplet.reference;

import static couplet.reference.ReferenceKeys.ABSOLUTE;
import static couplet.reference.ReferenceKeys.EXPECT;
import static couplet.reference.ReferenceKeys.KIND;
import static couplet.reference.ReferenceKeys.OF;
import static couplet.reference.ReferenceKeys.PERCENT;
import static couplet.reference.ReferenceKeys.RANGE;
import static couplet.reference.ReferenceKeys.SOURCE;

import couplet.history.Point;
import couplet.history.Series;
import couplet.participant.Expression;
import couplet.participant.Settings;
import couplet.run.Comparison;
import couplet.text.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One reference value: a quantity, the range in which it is expected, and a tolerance. */
record Reference(
    Quantity quantity, Expression low, Expression high, String source, Comparison.Kind kind) {
  private static final int CURVE_POINTS = 200;

  /** What a run gave, the time at which that is expected, and what its error is relative to. */
  private record Measurement(double time, double value, double scale, String note) {}

  static Reference read(Settings entry, Settings reference) {
    Quantity quantity = Quantity.read(entry, reference);
    boolean history = quantity.statistic() == Statistic.HISTORY;
    String source = entry.find(SOURCE).or(() -> reference.find(SOURCE)).orElse("");
    Comparison.Kind kind =
        entry
            .find(KIND)
            .or(() -> reference.find(KIND))
            .map(word -> Comparison.Kind.valueOf(word.toUpperCase(Locale.ROOT)))
            .orElse(Comparison.Kind.UNMARKED);
    if (entry.has(EXPECT) == entry.has(RANGE)) {
      throw entry.error(
          "the reference value for "
              + quantity.title()
              + " needs exactly one of \"expect\" and \"range\".");
    }
    if (entry.has(OF) && !entry.has(PERCENT)) {
      throw entry.error(OF, "\"of\" needs a share, as in percent = 2, of = amplitude.");
    }
    if (entry.has(RANGE)) {
      double[] range = entry.get(RANGE);
      if (range.length != 2 || range[0] > range[1]) {
        throw entry.error(
            RANGE,
            "\"range\" is "
                + Arrays.toString(range)
                + ", but it must be two numbers, the lower first.");
      }
      return new Reference(
          quantity, Expression.constant(range[0]), Expression.constant(range[1]), source, kind);
    }
    if (!entry.has(PERCENT) && !entry.has(ABSOLUTE)) {
      throw entry.error(
          "the reference value for "
              + quantity.title()
              + " has no tolerance. Give \"percent\" or \"absolute\".");
    }
    Expression expected = entry.get(EXPECT);
    if (expected.variesInSpace() || (expected.variesInTime() && !history)) {
      throw entry.error(
          EXPECT,
          "\"expect\" may not depend on x, y or z, and only for a \"history\" on t or a table.");
    }
    return new Reference(quantity, expected, expected, source, kind);
  }

  /** The latest time that a run must reach for this value: one that it names, or expects. */
  double latestTime() {
    return Math.max(quantity.latestTime(), quantity.statistic().isTime() ? low.at(0, 0, 0, 0) : 0);
  }

  /**
   * Measures it.
   *
   * @param needed the latest time that any of the scenario's values needs
   */
  Comparison compare(Columns columns, double needed) {
    try {
      Measurement found =
          quantity.statistic() == Statistic.HISTORY ? worstSample(columns) : measure(columns);
      Comparison plain = comparison(found, found.note());
      if (plain.passed() || !quantity.dependsOnEnd() || columns.end() == 0) {
        return plain;
      }
      if (columns.end() < needed) {
        return comparison(found, Quantity.endsBefore(columns.end(), needed));
      }
      return found.note().isEmpty()
          ? comparison(found, "the run ends at t = " + Digits.brief(columns.end()))
          : plain;
    } catch (Unmeasurable lack) {
      double from = low.variesInTime() ? Double.NaN : low.at(0, 0, 0, 0);
      double to = high.variesInTime() ? Double.NaN : high.at(0, 0, 0, 0);
      return new Comparison(
          quantity.title(),
          from,
          to,
          Double.NaN,
          Double.NaN,
          0,
          String.valueOf(lack.getMessage()),
          source,
          kind,
          "");
    }
  }

  private Measurement measure(Columns columns) throws Unmeasurable {
    double measured = quantity.measure(quantity.statistic(), columns);
    return new Measurement(
        0, measured, scale(Math.abs(nearest(0, measured)), columns), quantity.note(columns));
  }

  /** Its place in a plot over the times of a run. A range is shown by its middle. */
  Target target(double[] times) {
    Settings entry = quantity.entry();
    double end = times[times.length - 1];
    double from = entry.find(ReferenceKeys.FROM).orElse(times[0]);
    double to = Math.min(end, entry.find(ReferenceKeys.TO).orElse(end));
    double[] shown =
        switch (quantity.statistic()) {
          case LAST -> new double[] {end};
          case VALUE -> new double[] {entry.get(ReferenceKeys.AT)};
          case AVERAGE, MIDRANGE, MEAN, MAX, MIN ->
              from < to ? new double[] {from, to} : new double[0];
          case HISTORY -> Arrays.stream(times).filter(time -> from <= time && time <= to).toArray();
          case AMPLITUDE,
              FREQUENCY,
              RECURRENCE,
              TIME_OF_MAX,
              TIME_OF_MIN,
              DELAY,
              HARMONIC,
              GAIN,
              PHASE_LAG ->
              new double[0];
        };
    int stride = shown.length / CURVE_POINTS + 1;
    List<Point> curve =
        IntStream.range(0, shown.length)
            .filter(i -> i % stride == 0 || i == shown.length - 1)
            .mapToDouble(i -> shown[i])
            .mapToObj(time -> new Point(time, (low.at(0, 0, 0, time) + high.at(0, 0, 0, time)) / 2))
            .filter(point -> Double.isFinite(point.value()))
            .toList();
    return new Target(quantity.statistic().word(), entry.get(quantity.statistic().key()), curve);
  }

  /** The worst sample counts, and a share is of the largest expected magnitude. */
  private Measurement worstSample(Columns columns) throws Unmeasurable {
    Series series = quantity.series(columns);
    double from = quantity.from(series);
    double to = quantity.to(series);
    int worst = -1;
    double worstError = -1;
    double size = 0;
    for (int i = 0; i < series.size(); i++) {
      if (from <= series.time(i) && series.time(i) <= to) {
        double expected = nearest(series.time(i), series.value(i));
        if (!Double.isFinite(expected)) {
          throw new Unmeasurable(
              "no finite value is expected at t = " + Digits.brief(series.time(i)));
        }
        size = Math.max(size, Math.abs(expected));
        if (Math.abs(series.value(i) - expected) > worstError) {
          worstError = Math.abs(series.value(i) - expected);
          worst = i;
        }
      }
    }
    if (worst < 0) {
      throw new Unmeasurable("no step ends in the window");
    }
    double time = series.time(worst);
    return new Measurement(
        time, series.value(worst), scale(size, columns), "worst at t = " + Digits.brief(time));
  }

  /** The expected value that is closest to a measurement. */
  private double nearest(double time, double measured) {
    return Math.min(Math.max(measured, low.at(0, 0, 0, time)), high.at(0, 0, 0, time));
  }

  private double scale(double expectedSize, Columns columns) throws Unmeasurable {
    Settings entry = quantity.entry();
    if (entry.has(OF)) {
      return Math.abs(quantity.measure(Statistic.named(entry.get(OF)), columns));
    }
    return entry.has(PERCENT) ? expectedSize : 0;
  }

  private String scaleName() {
    Settings entry = quantity.entry();
    if (entry.has(OF)) {
      return "the " + entry.get(OF).replace("last", "last value");
    }
    return entry.has(PERCENT) && low.variesInTime() ? "the peak" : "";
  }

  private Comparison comparison(Measurement found, String note) {
    Settings entry = quantity.entry();
    double tolerance =
        entry.find(PERCENT).orElse(0.0) / 100 * found.scale() + entry.find(ABSOLUTE).orElse(0.0);
    return new Comparison(
        quantity.title(),
        low.at(0, 0, 0, found.time()),
        high.at(0, 0, 0, found.time()),
        found.value(),
        tolerance,
        found.scale(),
        note,
        source,
        kind,
        found.scale() > 0 ? scaleName() : "");
  }
}

package couplet.reference;

import static couplet.reference.ReferenceKeys.AT;
import static couplet.reference.ReferenceKeys.BEHIND;
import static couplet.reference.ReferenceKeys.FROM;
import static couplet.reference.ReferenceKeys.FUNDAMENTAL;
import static couplet.reference.ReferenceKeys.OF;
import static couplet.reference.ReferenceKeys.ORDER;
import static couplet.reference.ReferenceKeys.PERIOD_OF;
import static couplet.reference.ReferenceKeys.TO;
import static couplet.text.Digits.brief;

import couplet.history.Harmonic;
import couplet.history.Period;
import couplet.history.Series;
import couplet.history.Swing;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one reference value measures.
 *
 * @param entry the block that declares it
 * @param clock the block whose {@code period-of} holds for it, if any does
 */
record Quantity(Statistic statistic, Settings entry, Optional<Settings> clock) {
  static Quantity read(Settings entry, Settings reference) {
    List<Statistic> given =
        Stream.of(Statistic.values()).filter(one -> entry.has(one.key())).toList();
    if (given.size() != 1) {
      throw entry.error(
          "a reference value names "
              + given.size()
              + " statistics, but it needs exactly one, as in last = tip.y.\nThe statistics are: "
              + Stream.of(Statistic.values()).map(Statistic::word).collect(Collectors.joining(", "))
              + ".");
    }
    Statistic statistic = given.get(0);
    if (statistic == Statistic.VALUE && !entry.has(AT)) {
      throw entry.error("\"value\" needs a time. Give \"at\", or write \"last\" in its place.");
    }
    if (statistic.needsSecondColumn() && !entry.has(BEHIND)) {
      throw entry.error(
          "\"" + statistic.word() + "\" needs a second column to count from. Give \"behind\".");
    }
    if (statistic.isSpectral() && !entry.has(FUNDAMENTAL)) {
      throw entry.error(
          "\"" + statistic.word() + "\" needs a frequency. Give \"fundamental\", in Hz.");
    }
    refuseUnless(
        statistic.needsSecondColumn() || statistic == Statistic.PHASE_LAG,
        BEHIND,
        statistic,
        entry);
    refuseUnless(statistic.isSpectral(), FUNDAMENTAL, statistic, entry);
    refuseUnless(statistic.isSpectral(), ORDER, statistic, entry);
    refuseUnless(statistic == Statistic.VALUE, AT, statistic, entry);
    refuseUnless(statistic.takesWindow(), FROM, statistic, entry);
    refuseUnless(statistic.takesWindow(), TO, statistic, entry);
    refuseUnless(
        Stream.concat(Stream.of(statistic), entry.find(OF).map(Statistic::named).stream())
            .anyMatch(Statistic::isOverLastPeriod),
        PERIOD_OF,
        statistic,
        entry);
    if (statistic == Statistic.AVERAGE
        && entry.has(PERIOD_OF)
        && (entry.has(FROM) || entry.has(TO))) {
      throw entry.error(
          PERIOD_OF,
          "an average is over the last period or over a window. Remove \"period-of\", or \"from\" and \"to\".");
    }
    if (entry.has(FROM) && entry.has(TO) && entry.get(FROM) >= entry.get(TO)) {
      throw entry.error(
          TO,
          "\"to\" is "
              + brief(entry.get(TO))
              + ", but it must be after \"from\", which is "
              + brief(entry.get(FROM))
              + ".");
    }
    return new Quantity(
        statistic,
        entry,
        Stream.of(entry, reference).filter(block -> block.has(PERIOD_OF)).findFirst());
  }

  private static void refuseUnless(
      boolean allowed, Key<?> key, Statistic statistic, Settings entry) {
    if (!allowed && entry.has(key)) {
      throw entry.error(
          key, "\"" + key + "\" does not go with \"" + statistic.word() + "\". Remove it.");
    }
  }

  String title() {
    String formula = entry.get(statistic.key());
    String prefix =
        statistic == Statistic.LAST || statistic == Statistic.VALUE
            ? ""
            : statistic.word().replace('-', ' ')
                + (statistic == Statistic.HARMONIC || entry.has(ORDER)
                    ? " " + entry.get(ORDER)
                    : "")
                + " of ";
    return prefix
        + formula
        + entry.find(BEHIND).map(other -> " behind " + other).orElse("")
        + entry.find(AT).map(time -> " at t = " + brief(time)).orElse("")
        + entry.find(FROM).map(time -> " from t = " + brief(time)).orElse("")
        + entry
            .find(TO)
            .map(time -> (entry.has(FROM) ? " to " : " up to t = ") + brief(time))
            .orElse("");
  }

  /** Throws {@link InputException} if a formula names something that is not there. */
  void check(Columns columns) {
    columns.series(entry, statistic.key());
    entry.find(BEHIND).ifPresent(other -> columns.series(entry, BEHIND));
    clock.ifPresent(block -> columns.series(block, PERIOD_OF));
  }

  Series series(Columns columns) throws Unmeasurable {
    return finite(columns.series(entry, statistic.key()));
  }

  private static Series finite(Series series) throws Unmeasurable {
    if (!series.isFinite()) {
      throw new Unmeasurable("not finite");
    }
    return series;
  }

  private static double finite(double value) throws Unmeasurable {
    if (!Double.isFinite(value)) {
      throw new Unmeasurable("not finite");
    }
    return value;
  }

  /** The latest time that it names, or zero. */
  double latestTime() {
    return Stream.of(AT, FROM, TO).mapToDouble(key -> entry.find(key).orElse(0.0)).max().orElse(0);
  }

  /** Whether it is taken at the end of the run, or up to there. */
  boolean dependsOnEnd() {
    return !entry.has(AT) && !entry.has(TO);
  }

  /** Over which time an average is taken, where its keys leave that open; otherwise empty. */
  String note(Columns columns) throws Unmeasurable {
    if (statistic != Statistic.AVERAGE || hasWindow()) {
      return "";
    }
    return averagesLastPeriod(columns)
        ? "over the last period"
        : "over the whole run, which has no period";
  }

  private boolean hasWindow() {
    return entry.has(FROM) || entry.has(TO);
  }

  private boolean averagesLastPeriod(Columns columns) throws Unmeasurable {
    return !hasWindow() && (clock.isPresent() || Period.of(series(columns)).isPresent());
  }

  /** The column or formula of which it takes a statistic over the last period, if it does. */
  Optional<String> swingingColumn() {
    return statistic.isOverLastPeriod() && !hasWindow()
        ? Optional.of(entry.get(statistic.key()))
        : Optional.empty();
  }

  /** The length of the last period: that of its clock, or else its own. */
  double lastPeriod(Series series, Columns columns) throws Unmeasurable {
    Series timing = clock.map(block -> columns.series(block, PERIOD_OF)).orElse(series);
    return Period.whole(timing, period(timing));
  }

  double from(Series series) throws Unmeasurable {
    return reached(entry.find(FROM).orElse(series.start()), series);
  }

  double to(Series series) throws Unmeasurable {
    return reached(entry.find(TO).orElse(series.end()), series);
  }

  /** Takes a statistic, its own or another, with this quantity's formula, window and period. */
  double measure(Statistic wanted, Columns columns) throws Unmeasurable {
    // A ratio may be 0 / 0 at the start, which says nothing against its value at a later time.
    Series series =
        wanted == Statistic.VALUE ? columns.series(entry, statistic.key()) : series(columns);
    return switch (wanted) {
      case LAST -> series.at(series.end());
      case VALUE -> finite(series.at(reached(entry.get(AT), series)));
      case AVERAGE ->
          averagesLastPeriod(columns)
              ? swing(series, columns).average()
              : series.average(from(series), to(series));
      case MIDRANGE, MEAN -> swing(series, columns).midrange();
      case AMPLITUDE -> swing(series, columns).amplitude();
      case FREQUENCY -> Period.frequency(series, period(series));
      case RECURRENCE ->
          series
              .recurrence(from(series), to(series))
              .orElseThrow(() -> new Unmeasurable("fewer than two falls through zero"));
      case MAX -> series.max(from(series), to(series)).value();
      case MIN -> series.min(from(series), to(series)).value();
      case TIME_OF_MAX -> peakTime(series);
      case TIME_OF_MIN -> series.min(from(series), to(series)).time();
      case DELAY -> peakTime(series) - peakTime(finite(columns.series(entry, BEHIND)));
      case HARMONIC, GAIN -> relativeHarmonic(series, columns).amplitude();
      case PHASE_LAG -> relativeHarmonic(series, columns).lag();
      case HISTORY -> throw new IllegalArgumentException("a history is not one number");
    };
  }

  private Harmonic relativeHarmonic(Series series, Columns columns) throws Unmeasurable {
    Harmonic own = harmonic(series);
    return entry.has(BEHIND)
        ? own.relativeTo(harmonic(finite(columns.series(entry, BEHIND))))
        : own;
  }

  private Harmonic harmonic(Series series) throws Unmeasurable {
    return Harmonic.of(series, entry.get(FUNDAMENTAL), entry.get(ORDER), from(series), to(series))
        .orElseThrow(() -> new Unmeasurable("the window is shorter than a period"));
  }

  private double peakTime(Series series) throws Unmeasurable {
    return series.max(from(series), to(series)).time();
  }

  private Swing swing(Series series, Columns columns) throws Unmeasurable {
    return Swing.overLastPeriod(series, lastPeriod(series, columns));
  }

  private static double period(Series series) throws Unmeasurable {
    return Period.of(series).orElseThrow(() -> new Unmeasurable("no settled oscillation"));
  }

  private static double reached(double time, Series series) throws Unmeasurable {
    if (time > series.end()) {
      throw new Unmeasurable(endsBefore(series.end(), time));
    }
    return time;
  }

  static String endsBefore(double end, double time) {
    return "the run ends at t = " + brief(end) + ", before t = " + brief(time);
  }
}

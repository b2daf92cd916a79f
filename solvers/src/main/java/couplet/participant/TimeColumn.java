package couplet.participant;

import couplet.text.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The column of a table that holds the time, and how its numbers become the seconds of a run.
 *
 * @param index counted from zero
 * @param heading with no words if the table has no headings
 */
record TimeColumn(int index, TimeHeading heading) {
  static final Key<String> NAME =
      Key.text("time-column")
          .doc("The heading of the column of times, if the headings do not tell.");
  static final Key<String> UNIT =
      Key.choice(
              "time-unit",
              Arrays.stream(TimeUnit.values()).map(TimeUnit::symbol).toArray(String[]::new))
          .doc("The unit of the table's times. By default that of their heading, or else seconds.");
  static final Key<Double> ORIGIN =
      Key.number("time-origin")
          .doc(
              "The time, as the table writes it, at which the run starts. By default 0, or the first row of Unix times.");

  /** Unix times from 2001 to 2096, in seconds. */
  private static final double FIRST_DATE = 1e9;

  private static final double LAST_DATE = 4e9;

  /** A record of dates is shorter than this share of its first time. */
  private static final double LONGEST_RECORD = 0.05;

  /**
   * Finds the column by the table's keys and headings.
   *
   * @param headings of each column
   * @param values the columns that the scenario names as those of the values
   * @param rises tells whether a column's numbers rise from row to row
   */
  static TimeColumn find(
      Settings table,
      TableRow row,
      List<TimeHeading> headings,
      List<Integer> values,
      IntPredicate rises) {
    int index = table.has(NAME) ? named(table, row) : headed(table, row, headings, values, rises);
    return new TimeColumn(index, headings.get(index));
  }

  private static int named(Settings table, TableRow row) {
    List<Integer> found = TableHead.columns(row, table.get(NAME));
    if (found.size() != 1) {
      throw table.error(
          NAME,
          "the table "
              + row.file()
              + (found.isEmpty() ? " has no column \"" : " has several columns \"")
              + table.get(NAME)
              + "\".\n"
              + Spelling.hint(table.get(NAME), row.cells())
              + "Its columns are: "
              + String.join(", ", row.cells())
              + ".");
    }
    return found.get(0);
  }

  private static int headed(
      Settings table,
      TableRow row,
      List<TimeHeading> headings,
      List<Integer> values,
      IntPredicate rises) {
    TimeHeading first = headings.get(0);
    if (first.namesTime() || first.isSymbol() || first.unit().isPresent()) {
      return 0;
    }
    List<Integer> others =
        IntStream.range(1, headings.size()).boxed().filter(i -> !values.contains(i)).toList();
    // Beside a single other column, a mere hint may as well be about the values.
    boolean spare = headings.size() > 2;
    List<Predicate<TimeHeading>> rules =
        List.of(
            TimeHeading::namesOnlyTime,
            heading ->
                heading.isSymbol() && (first.counts() && spare || heading.unit().isPresent()),
            heading -> spare && first.counts() && heading.namesTime(),
            heading -> spare && first.counts() && heading.unit().isPresent());
    for (Predicate<TimeHeading> rule : rules) {
      List<Integer> found = others.stream().filter(i -> rule.test(headings.get(i))).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    Optional<TimeHeading> rival =
        others.stream().filter(i -> spare && rises.test(i)).map(headings::get).findFirst();
    boolean hinted =
        others.stream().map(headings::get).anyMatch(h -> h.namesOnlyTime() || h.isSymbol());
    if (hinted || first.counts() && rival.isPresent()) {
      throw row.error(
          "the first column is \""
              + first.text()
              + "\", but it must be the time, unless one other is headed \"time\". Name the column of times with the key time-column, beside the key \"table\".");
    }
    if (first.counts() && !first.words().isEmpty() || rival.isPresent()) {
      table.warn(
          "time-column",
          "the table "
              + row.file()
              + " has no column headed \"time\". Its first, \""
              + first.text()
              + "\", is taken for the time in seconds, but "
              + rival
                  .map(other -> "\"" + other.text() + "\" rises too.")
                  .orElse("looks like a count."),
          "Name the column of times beside the key \"table\", as in time-column = \""
              + rival.orElse(first).text()
              + "\".");
    }
    return 0;
  }

  /**
   * The times of a run for the numbers of this column, which rise.
   *
   * @param remarked the unit that a remark above the table gives the time
   */
  double[] seconds(Settings table, String file, Optional<TimeUnit> remarked, double[] written) {
    Optional<TimeUnit> unit = table.find(UNIT).flatMap(TimeUnit::spelt);
    Optional<Double> origin = table.find(ORIGIN);
    if (!Defaults.first(table)) {
      unit = unit.or(heading::unit).or(() -> remarked);
      Optional<TimeUnit> ofDates = unitOfDates(unit, written, origin);
      if (ofDates.isPresent() && origin.isEmpty()) {
        origin = Optional.of(written[0]);
        warnOfDates(table, file, written[0], ofDates.get());
      } else if (unit.isEmpty() && ofDates.isEmpty() && !heading.bracket().matches("[-1]?")) {
        table.warn(
            "time-unit",
            "the times of the table "
                + file
                + " are in \""
                + heading.bracket()
                + "\", which is no known unit, so they are taken for seconds.",
            "Set time-unit beside the key \"table\", to " + UNIT.description() + ".");
      }
      unit = unit.or(() -> ofDates);
    }
    if (unit.orElse(TimeUnit.S) == TimeUnit.S && origin.isEmpty()) {
      return written;
    }
    // In decimals, so that 300 ms, or 0.3 s after a date, is the 0.3 on which a step ends.
    BigDecimal zero = decimal(origin.orElse(0.0));
    BigDecimal factor = unit.orElse(TimeUnit.S).seconds();
    return Arrays.stream(written)
        .map(time -> decimal(time).subtract(zero).multiply(factor).doubleValue())
        .toArray();
  }

  /** The unit in which the numbers are the dates of a record, if there is one. */
  private static Optional<TimeUnit> unitOfDates(
      Optional<TimeUnit> known, double[] written, Optional<Double> origin) {
    double first = origin.orElse(written[0]);
    return Stream.of(TimeUnit.S, TimeUnit.MS, TimeUnit.US, TimeUnit.NS)
        .filter(unit -> known.orElse(unit) == unit)
        .filter(unit -> written[written.length - 1] - first < LONGEST_RECORD * first)
        .filter(unit -> first * unit.seconds().doubleValue() >= FIRST_DATE)
        .filter(unit -> first * unit.seconds().doubleValue() < LAST_DATE)
        .findFirst();
  }

  private static void warnOfDates(Settings table, String file, double first, TimeUnit unit) {
    String start = decimal(first).stripTrailingZeros().toPlainString();
    table.warn(
        "time-origin",
        "the times of the table "
            + file
            + " start at "
            + start
            + ", so they are taken for Unix times in "
            + unit.symbol()
            + ", and the run starts at the first row.",
        "Say where the run starts, beside the key \"table\": time-origin = "
            + start
            + " for the first row, or time-origin = 0 for the times as they stand.");
  }

  private static BigDecimal decimal(double value) {
    return new BigDecimal(value, MathContext.DECIMAL64);
  }
}

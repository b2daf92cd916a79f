package couplet.reference;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.stream.Stream;

/** The keys of the {@code reference} block. */
final class ReferenceKeys {
  static final Key<String> SOURCE = Key.text("source").doc("Where the expected values come from.");
  static final Key<String> KIND =
      Key.choice("kind", "benchmark", "exact", "consistency")
          .doc(
              "What the expected values rest on: a published benchmark, an exact solution, or a check of consistency such as a balance.");
  static final Key<String> DURATION =
      Key.choice("duration", "short", "medium", "long")
          .doc(
              "How long a run takes on two cores: a few seconds, up to a minute, or more. validate --quick leaves out the long ones.")
          .orElse("short");
  static final Key<String> PERIOD_OF =
      Key.text("period-of")
          .doc(
              "The column over whose last period an average, midrange or amplitude is taken. By default, its own.");
  static final Key<String> BEHIND =
      Key.text("behind").doc("The column that a delay, a gain or a phase lag counts from.");
  static final Key<Double> FUNDAMENTAL =
      Key.positive("fundamental").unit("Hz").doc("The frequency of the first harmonic.");
  static final Key<Integer> ORDER = Key.count("order", 1).doc("Which harmonic is meant.").orElse(1);
  static final Key<Double> AT = Key.nonNegative("at").unit("s").doc("The time of a value.");
  static final Key<Double> FROM =
      Key.nonNegative("from")
          .unit("s")
          .doc(
              "The start of the window of an average, an extremum, a delay, a recurrence, a harmonic or a history.");
  static final Key<Double> TO = Key.positive("to").unit("s").doc("The end of that window.");
  static final Key<Expression> EXPECT =
      Key.expression("expect")
          .doc("The expected value; for a history, an expression in t or a table.");
  static final Key<double[]> RANGE =
      Key.numbers("range").doc("The lowest and highest expected value, in place of expect.");
  static final Key<Double> PERCENT =
      Key.nonNegative("percent").unit("%").doc("The tolerance, relative to the expected value.");
  static final Key<String> OF =
      Key.choice("of", "last", "mean", "amplitude", "max", "min")
          .doc("Makes percent relative to this statistic of the same column, as measured.");
  static final Key<Double> ABSOLUTE =
      Key.nonNegative("absolute").doc("The tolerance in the quantity's unit. It adds to percent.");
  static final Key<List<Settings>> VALUES =
      Key.list(
              "values",
              Stream.<Key<?>>concat(
                      Stream.of(Statistic.values()).map(Statistic::key),
                      Stream.of(
                          AT,
                          FROM,
                          TO,
                          PERIOD_OF,
                          BEHIND,
                          FUNDAMENTAL,
                          ORDER,
                          EXPECT,
                          RANGE,
                          PERCENT,
                          OF,
                          ABSOLUTE,
                          SOURCE,
                          KIND))
                  .toList())
          .doc(
              "Each has one statistic, whose value is a column of probes.csv or a formula of columns; what is expected of it; and a tolerance.");

  private ReferenceKeys() {}
}

package couplet.reference;

import couplet.participant.Key;
import java.util.Locale;

/** What is taken from a history. Each is a key whose value is a column, or a formula of columns. */
enum Statistic {
  LAST("The value at the end."),
  VALUE("The value at the time \"at\"."),
  AVERAGE(
      "The time average: over the window if one is given, or else the last period, or without one the whole run."),
  MIDRANGE("(max + min) / 2 over the last period."),
  MEAN("The midrange, by the name that benchmarks give it. It is no time average."),
  AMPLITUDE("(max - min) / 2 over the last period."),
  FREQUENCY("One over the last period."),
  RECURRENCE(
      "The mean time between its falls through zero, for a swing that never quite repeats itself."),
  MAX("The highest value."),
  MIN("The lowest value."),
  TIME_OF_MAX("The time of the highest value."),
  TIME_OF_MIN("The time of the lowest value."),
  DELAY("The time of the highest value, less that of the column \"behind\"."),
  HARMONIC("The amplitude of its part at \"order\" times the frequency \"fundamental\"."),
  GAIN("The amplitude of that harmonic, over that of the column \"behind\"."),
  PHASE_LAG(
      "The angle, from 0 to 2 pi, by which that harmonic lags a sine, or that of the column \"behind\"."),
  HISTORY("Every value, to be matched with an expression in t or a table.");

  private final String doc;

  Statistic(String doc) {
    this.doc = doc;
  }

  static Statistic named(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Key<String> key() {
    return Key.text(word()).doc(doc);
  }

  boolean isSpectral() {
    return this == HARMONIC || this == GAIN || this == PHASE_LAG;
  }

  boolean isOverLastPeriod() {
    return this == AVERAGE || this == MIDRANGE || this == MEAN || this == AMPLITUDE;
  }

  boolean isTime() {
    return this == TIME_OF_MAX || this == TIME_OF_MIN || this == DELAY;
  }

  boolean needsSecondColumn() {
    return this == DELAY || this == GAIN;
  }

  boolean takesWindow() {
    return switch (this) {
      case AVERAGE,
          RECURRENCE,
          MAX,
          MIN,
          TIME_OF_MAX,
          TIME_OF_MIN,
          DELAY,
          HARMONIC,
          GAIN,
          PHASE_LAG,
          HISTORY ->
          true;
      case LAST, VALUE, MIDRANGE, MEAN, AMPLITUDE, FREQUENCY -> false;
    };
  }
}

package couplet.coupling.scheme;

import java.util.Comparator;
import java.util.Locale;

/**
 * A limit on the change of a port in an iteration, in the 2-norm.
 *
 * @param kind what the change is divided by
 * @param limit the largest quotient that passes
 */
record Measure(Kind kind, double limit) {
  /** The share of a value that a solve is taken to lose to round-off. */
  static final double ROUND_OFF = 1e-12;

  enum Kind {
    ABSOLUTE(""),
    RELATIVE(" of its value"),
    RELATIVE_TO_FIRST(" of its first change");

    private final String phrase;

    Kind(String phrase) {
      this.phrase = phrase;
    }
  }

  /** A measure taken of a port. */
  record Reading(PortChange port, Measure measure, double value) {
    /** From the best to the worst, which is NaN. */
    static final Comparator<Reading> BY_EXCESS =
        Comparator.comparing((Reading reading) -> !reading.passes())
            .thenComparingDouble(reading -> reading.value / reading.measure.limit);

    boolean passes() {
      return value <= measure.limit;
    }

    String describe() {
      return String.format(
          Locale.ROOT, "%s still changes by %.2e%s", port.port(), value, measure.kind.phrase);
    }
  }

  /**
   * A value that passes through zero, or a first change that is noise, is not resolved beyond the
   * round-off of the port's peak. That floor never exceeds the peak, so a limit that arithmetic
   * cannot meet is not met.
   *
   * @param first the port's first change in this step that was not zero
   */
  Reading read(PortChange port, double first) {
    double floor = Math.min(1, ROUND_OFF / limit);
    double scale =
        switch (kind) {
          case ABSOLUTE -> 1;
          case RELATIVE -> Math.max(port.value(), floor * port.peak());
          case RELATIVE_TO_FIRST -> Math.max(first, floor * Math.max(port.value(), port.peak()));
        };
    double quotient = Double.isFinite(scale) ? port.change() / scale : Double.POSITIVE_INFINITY;
    return new Reading(port, this, port.change() == 0 ? 0 : quotient);
  }
}

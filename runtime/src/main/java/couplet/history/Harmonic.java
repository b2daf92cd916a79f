package couplet.history;

import java.util.Optional;

/**
 * The part of a series at one frequency f: {@code amplitude sin(2 pi f t - lag)}.
 *
 * @param amplitude in the unit of the series
 * @param lag in radians, from 0 up to 2 pi
 */
public record Harmonic(double amplitude, double lag) {
  private static final double TURN = 2 * Math.PI;

  /** A window that is meant to be whole periods may fall short of them by round-off. */
  private static final double SLACK = 1e-6;

  /**
   * Fourier's integral, by the trapezoidal rule, over as many whole periods of a fundamental as end
   * at {@code to} and start after {@code from}. It is empty if not one fits.
   *
   * @param order the multiple of the fundamental frequency that is wanted
   */
  public static Optional<Harmonic> of(
      Series series, double fundamental, int order, double from, double to) {
    double span = Math.floor((to - from) * fundamental + SLACK) / fundamental;
    if (!(span > 0)) {
      return Optional.empty();
    }
    double rate = TURN * fundamental * order;
    double sine = 0;
    double cosine = 0;
    double before = to - span;
    for (int i = 0; i <= series.size() && before < to; i++) {
      double after = i < series.size() ? Math.min(series.time(i), to) : to;
      if (after > before) {
        double first = series.at(before) * (after - before) / span;
        double second = series.at(after) * (after - before) / span;
        sine += first * StrictMath.sin(rate * before) + second * StrictMath.sin(rate * after);
        cosine += first * StrictMath.cos(rate * before) + second * StrictMath.cos(rate * after);
        before = after;
      }
    }
    return Optional.of(
        new Harmonic(StrictMath.hypot(sine, cosine), wrapped(StrictMath.atan2(-cosine, sine))));
  }

  /** The ratio of the amplitudes, and the lag behind the other. */
  public Harmonic relativeTo(Harmonic other) {
    return new Harmonic(amplitude / other.amplitude, wrapped(lag - other.lag));
  }

  private static double wrapped(double angle) {
    return angle < 0 ? angle + TURN : angle;
  }
}

package couplet.history;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the period at the end of a record: the shortest lag at which it repeats itself. Counting
 * peaks or crossings instead would take a strong harmonic for the fundamental.
 */
public final class Period {
  /** The most by which two periods may differ, in RMS, over the RMS deviation within the last. */
  private static final double MISMATCH = 0.3;

  /** A swing below this share of that of the last quarter is a ripple, or has died out. */
  private static final double RIPPLE = 0.25;

  /** A swing below this share of the record's size is round-off. */
  private static final double NOISE = 1e-10;

  private static final double LAG_GROWTH = 1.004;
  private static final double LARGEST_CORRECTION = 0.05;
  private static final int FEWEST_STEPS = 5;

  /** Two periods that differ by less than this are alike enough for their peaks to be the same. */
  private static final double ALIKE = 0.01;

  private static final int MOST_BEATS = 4;

  private Period() {}

  /** Empty unless the record ends with two like periods, each of five steps or more. */
  public static OptionalDouble of(Series series) {
    if (series.size() <= 2 * FEWEST_STEPS || !series.isFinite()) {
      return OptionalDouble.empty();
    }
    Swing whole = Swing.between(series, series.start(), series.end());
    double smallest =
        Math.max(
            RIPPLE * Swing.overLastQuarter(series).amplitude(),
            NOISE * (Math.abs(whole.midrange()) + whole.amplitude()));
    double longest = (series.end() - series.start()) / 2 * LAG_GROWTH;
    Repetition repetition = new Repetition(series, smallest);
    double shortest = series.end() - series.time(series.size() - 1 - FEWEST_STEPS);
    for (double lag = shortest; 0 < lag && lag <= longest; lag *= LAG_GROWTH) {
      if (repetition.mismatch(lag, MISMATCH) < MISMATCH) {
        return OptionalDouble.of(betweenCrossings(series, bestLagFrom(repetition, lag, 1.2 * lag)));
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * The period that {@link #of} has found, or a small multiple after which the record repeats
   * itself far better. The drag on a flag beats twice in each swing, but a little higher in one
   * half than in the other, so only the whole swing holds its highest and lowest value.
   */
  public static double whole(Series series, double period) {
    Repetition repetition = new Repetition(series, 0);
    double single = repetition.mismatch(period, Double.POSITIVE_INFINITY);
    for (int beats = 2;
        single > ALIKE
            && beats <= MOST_BEATS
            && 2 * beats * period <= series.end() - series.start();
        beats++) {
      // Unlike beats are unlike in length too, so the multiple is sought anew.
      double lag =
          bestLagFrom(
              repetition,
              (1 - LARGEST_CORRECTION) * beats * period,
              (1 + LARGEST_CORRECTION) * beats * period);
      lag = betweenCrossings(series, lag);
      if (repetition.mismatch(lag, single) < single / 2) {
        return lag;
      }
    }
    return period;
  }

  /** One over the period that {@link #of} has found; for unlike beats, over their mean length. */
  public static double frequency(Series series, double period) {
    double whole = whole(series, period);
    return Math.round(whole / period) / whole;
  }

  private static double bestLagFrom(Repetition repetition, double first, double last) {
    double best = first;
    double least = MISMATCH;
    for (double lag = first; lag < last; lag *= LAG_GROWTH) {
      double mismatch = repetition.mismatch(lag, least);
      if (mismatch < least) {
        least = mismatch;
        best = lag;
      }
    }
    return best;
  }

  /**
   * The time from the last period's steepest crossing of the mean back to its like. Unlike the best
   * lag, this does not shift when the amplitude grows or decays.
   */
  private static double betweenCrossings(Series series, double lag) {
    double level = Swing.overLastPeriod(series, lag).midrange();
    int[] crossings =
        IntStream.range(0, series.size() - 1)
            .filter(i -> (series.value(i) < level) != (series.value(i + 1) < level))
            .toArray();
    IntToDoubleFunction time = i -> series.time(i) + (level - series.value(i)) / series.slope(i);
    Optional<Integer> steepest =
        Arrays.stream(crossings)
            .filter(i -> series.time(i + 1) > series.end() - lag)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(series.slope(i))));
    if (steepest.isEmpty()) {
      return lag;
    }
    int last = steepest.get();
    return Arrays.stream(crossings)
        .filter(i -> (series.slope(i) > 0) == (series.slope(last) > 0))
        .mapToObj(i -> time.applyAsDouble(last) - time.applyAsDouble(i))
        .filter(period -> Math.abs(period - lag) < LARGEST_CORRECTION * lag)
        .min(Comparator.comparingDouble(period -> Math.abs(period - lag)))
        .orElse(lag);
  }
}

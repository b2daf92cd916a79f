package couplet.history;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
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
  private static final int POINTS = 251;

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
            NOISE * (Math.abs(whole.mean()) + whole.amplitude()));
    double longest = (series.end() - series.start()) / 2 * LAG_GROWTH;
    double shortest = series.end() - series.time(series.size() - 1 - FEWEST_STEPS);
    for (double lag = shortest; 0 < lag && lag <= longest; lag *= LAG_GROWTH) {
      if (mismatch(series, lag, smallest) < MISMATCH) {
        return OptionalDouble.of(betweenCrossings(series, bestLagFrom(series, lag, smallest)));
      }
    }
    return OptionalDouble.empty();
  }

  private static double bestLagFrom(Series series, double first, double smallest) {
    double best = first;
    double least = MISMATCH;
    for (double lag = first; lag < 1.2 * first; lag *= LAG_GROWTH) {
      double mismatch = mismatch(series, lag, smallest);
      if (mismatch < least) {
        least = mismatch;
        best = lag;
      }
    }
    return best;
  }

  /** Compares the last stretch of this length with the one before it. */
  private static double mismatch(Series series, double lag, double smallestAmplitude) {
    double[] last = new double[POINTS];
    double difference = 0;
    for (int i = 0; i < POINTS; i++) {
      double time = series.end() - lag * i / POINTS;
      last[i] = series.at(time);
      difference += square(last[i] - series.at(time - lag));
    }
    DoubleSummaryStatistics range = Arrays.stream(last).summaryStatistics();
    if ((range.getMax() - range.getMin()) / 2 <= smallestAmplitude) {
      return Double.POSITIVE_INFINITY;
    }
    double deviation = Arrays.stream(last).map(value -> square(value - range.getAverage())).sum();
    return Math.sqrt(difference / deviation);
  }

  /**
   * The time from the last period's steepest crossing of the mean back to its like. Unlike the best
   * lag, this does not shift when the amplitude grows or decays.
   */
  private static double betweenCrossings(Series series, double lag) {
    double level = Swing.overLastPeriod(series, lag).mean();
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

  private static double square(double value) {
    return value * value;
  }
}

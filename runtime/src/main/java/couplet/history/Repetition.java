package couplet.history;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Measures how nearly the end of a record repeats the stretch before it. */
final class Repetition {
  private static final int POINTS = 251;

  /** Near the golden section of the points, so that the first few spread over the stretch. */
  private static final int STRIDE = 155;

  private final Series series;
  private final double smallestAmplitude;

  /** Half the range of the values from each sample to the end. */
  private final double[] reach;

  private final double[] last = new double[POINTS];

  /** A stretch that swings by no more than the smallest amplitude repeats nothing. */
  Repetition(Series series, double smallestAmplitude) {
    this.series = series;
    this.smallestAmplitude = smallestAmplitude;
    reach = new double[series.size()];
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = reach.length - 1; i >= 0; i--) {
      low = Math.min(low, series.value(i));
      high = Math.max(high, series.value(i));
      reach[i] = high / 2 - low / 2;
    }
  }

  /**
   * The RMS difference between the last stretch of this length and the one before it, over the RMS
   * deviation within the last. It may be infinite in place of any value above the limit: no
   * deviation exceeds half the range, so a few points rule out most lags.
   */
  double mismatch(double lag, double limit) {
    double scale = reach[series.sampleUpTo(series.end() - lag)];
    if (scale <= smallestAmplitude) {
      return Double.POSITIVE_INFINITY;
    }
    double difference = 0;
    for (int i = 0; i < POINTS; i++) {
      double time = series.end() - lag * (i * STRIDE % POINTS) / POINTS;
      last[i] = series.at(time);
      difference += square((last[i] - series.at(time - lag)) / scale);
      if (difference > square(limit) * POINTS) {
        return Double.POSITIVE_INFINITY;
      }
    }
    DoubleSummaryStatistics range = Arrays.stream(last).summaryStatistics();
    if ((range.getMax() - range.getMin()) / 2 <= smallestAmplitude) {
      return Double.POSITIVE_INFINITY;
    }
    double average = range.getAverage();
    double deviation = 0;
    for (double value : last) {
      deviation += square((value - average) / scale);
    }
    return Math.sqrt(difference / deviation);
  }

  private static double square(double value) {
    return value * value;
  }
}

package couplet.history;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A value over time, linear between samples that may be unevenly spaced. It is immutable. */
public final class Series {
  private final double[] times;
  private final double[] values;
  private final double samplesPerTime;

  /** Takes at least one sample. The times must rise. */
  public Series(double[] times, double[] values) {
    if (times.length == 0 || times.length != values.length) {
      throw new IllegalArgumentException(times.length + " times, " + values.length + " values");
    }
    this.times = times.clone();
    this.values = values.clone();
    samplesPerTime = (size() - 1) / (end() - start());
  }

  /** The number of samples. */
  public int size() {
    return times.length;
  }

  /** The time of a sample. */
  public double time(int sample) {
    return times[sample];
  }

  /** The value of a sample. */
  public double value(int sample) {
    return values[sample];
  }

  /** The first time. */
  public double start() {
    return times[0];
  }

  /** The last time. */
  public double end() {
    return times[size() - 1];
  }

  /** Whether no sample is NaN or infinite. */
  public boolean isFinite() {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  /** The value at a time. It is held before the first sample and after the last. */
  public double at(double time) {
    int before = sampleUpTo(time);
    return time <= times[before] || before == size() - 1
        ? values[before]
        : values[before] + slope(before) * (time - times[before]);
  }

  /** The integral from one time to a later one, over their distance. */
  public double average(double from, double to) {
    if (!(from < to)) {
      return at(to);
    }
    double sum = 0;
    Point before = new Point(from, at(from));
    for (int i = 0; i <= size() && before.time() < to; i++) {
      Point after =
          i < size() && times[i] < to ? new Point(times[i], values[i]) : new Point(to, at(to));
      if (after.time() > before.time()) {
        sum +=
            (before.value() / 2 + after.value() / 2)
                * ((after.time() - before.time()) / (to - from));
        before = after;
      }
    }
    return sum;
  }

  /** The highest point between two times. A smooth peak is refined by a parabola. */
  public Point max(double from, double to) {
    return extremum(1, from, to);
  }

  /** The lowest point between two times. A smooth trough is refined by a parabola. */
  public Point min(double from, double to) {
    return extremum(-1, from, to);
  }

  /**
   * The mean time from one fall through zero to the next, between two times; empty with fewer than
   * two falls.
   */
  public OptionalDouble recurrence(double from, double to) {
    double[] falls =
        IntStream.range(0, size() - 1)
            .filter(i -> values[i] > 0 && values[i + 1] <= 0)
            .mapToDouble(i -> times[i] - values[i] / slope(i))
            .filter(time -> from <= time && time <= to)
            .toArray();
    return falls.length < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of((falls[falls.length - 1] - falls[0]) / (falls.length - 1));
  }

  /** The last sample that is not after a time, or else the first. */
  int sampleUpTo(double time) {
    // Most steps are even, and then no search is needed.
    int guess = (int) ((time - start()) * samplesPerTime);
    if (0 <= guess && guess < size() - 1 && times[guess] <= time && time < times[guess + 1]) {
      return guess;
    }
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** The slope from a sample to the next. */
  double slope(int sample) {
    return (values[sample + 1] - values[sample]) / (times[sample + 1] - times[sample]);
  }

  private Point extremum(int sign, double from, double to) {
    Point best = new Point(from, at(from));
    for (int i = 0; i < size(); i++) {
      Point point = isSmoothPeak(sign, i) ? vertex(i) : new Point(times[i], values[i]);
      if (from <= point.time()
          && point.time() <= to
          && sign * point.value() > sign * best.value()) {
        best = point;
      }
    }
    return sign * at(to) > sign * best.value() ? new Point(to, at(to)) : best;
  }

  /** A parabola would overshoot at a jump or a plateau, where the neighbours bend otherwise. */
  private boolean isSmoothPeak(int sign, int i) {
    return isInner(i)
        && sign * slope(i - 1) > 0
        && sign * slope(i) <= 0
        && (!isInner(i - 1) || sign * curvature(i - 1) < 0)
        && (!isInner(i + 1) || sign * curvature(i + 1) < 0);
  }

  private boolean isInner(int i) {
    return 0 < i && i < size() - 1;
  }

  /** The second divided difference. */
  private double curvature(int i) {
    return (slope(i) - slope(i - 1)) / (times[i + 1] - times[i - 1]);
  }

  private Point vertex(int i) {
    double slope = slope(i - 1) + curvature(i) * (times[i] - times[i - 1]);
    double shift = -slope / (2 * curvature(i));
    return new Point(times[i] + shift, values[i] + slope * shift / 2);
  }
}

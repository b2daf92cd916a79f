package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * An input as a function of time over a step: the piecewise polynomial, cubic at most, through its
 * samples.
 *
 * @param samples by rising time: the last sample of the previous step, then those of this step. A
 *     steady run has one sample only.
 * @param degree of the pieces, where there are samples enough
 */
public record Waveform(List<Sample> samples, int degree) {
  /**
   * The highest degree.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static final int MAX_DEGREE = 3;

  /** The waveform of the highest degree through these samples. */
  public Waveform(List<Sample> samples) {
    this(samples, MAX_DEGREE);
  }

  /** Checks that there is a sample and that the times rise. */
  public Waveform {
    samples = List.copyOf(samples);
    if (degree < 1 || degree > MAX_DEGREE) {
      throw new IllegalArgumentException("a waveform's degree must be 1, 2 or 3");
    }
    if (samples.isEmpty()) {
      throw new IllegalArgumentException("a waveform needs a sample");
    }
    for (int i = 1; i < samples.size(); i++) {
      if (!(samples.get(i).time() > samples.get(i - 1).time())) {
        throw new IllegalArgumentException("the times of a waveform's samples must rise");
      }
    }
  }

  /** The waveform that has these values at all times. */
  public static Waveform constant(double[] values) {
    return new Waveform(List.of(new Sample(0, values)));
  }

  /** The values of the newest sample. The caller must not change them. */
  public double[] newest() {
    return samples.get(samples.size() - 1).values();
  }

  /** The values at a time, in a new array. Beyond the samples they are extrapolated. */
  public double[] at(double time) {
    double[] result = new double[newest().length];
    int first = stencil(time);
    for (int k = first; k < first + points(); k++) {
      double weight = weight(k, first, time);
      if (weight != 0) {
        double[] values = samples.get(k).values();
        for (int i = 0; i < result.length; i++) {
          result[i] += weight * values[i];
        }
      }
    }
    return result;
  }

  /**
   * The same values without a copy where the newest sample has them. The caller must not change
   * them.
   */
  public double[] view(double time) {
    return time == samples.get(samples.size() - 1).time() ? newest() : at(time);
  }

  /** The derivative of {@link #at} with respect to the newest sample. */
  public double newestWeight(double time) {
    return weight(samples.size() - 1, stencil(time), time);
  }

  /**
   * The number of samples before a time.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public int countBefore(double time) {
    int low = 0;
    int high = samples.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (samples.get(middle).time() < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int points() {
    return Math.min(degree + 1, samples.size());
  }

  /** The first of the samples that give the values at a time. */
  private int stencil(double time) {
    return Math.max(0, Math.min(countBefore(time) - points() / 2, samples.size() - points()));
  }

  /** The Lagrange weight of one sample, in the stencil that starts at another. */
  private double weight(int sample, int first, double time) {
    int points = points();
    if (sample < first || sample >= first + points) {
      return 0;
    }
    double own = samples.get(sample).time();
    double weight = 1;
    for (int k = first; k < first + points; k++) {
      if (k != sample) {
        double other = samples.get(k).time();
        weight *= (time - other) / (own - other);
      }
    }
    return weight;
  }
}

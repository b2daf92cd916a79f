package couplet.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  /** Steps of 0.5 to 1.5 times the given one. */
  private static Series sampled(DoubleUnaryOperator function, double step, double end) {
    SplittableRandom random = new SplittableRandom(1);
    double[] times =
        DoubleStream.iterate(0, t -> t <= end, t -> t + step * random.nextDouble(0.5, 1.5))
            .toArray();
    return new Series(times, Arrays.stream(times).map(function).toArray());
  }

  private static double sine(double turns) {
    return StrictMath.sin(2 * Math.PI * turns);
  }

  @Property(seed = "1", tries = 60)
  void aCoarseSineGivesItsMeanAmplitudeAndPeriod(
      @ForAll @DoubleRange(min = 0.5, max = 20) double frequency,
      @ForAll @DoubleRange(min = -500, max = 500) double mean,
      @ForAll @DoubleRange(min = 2.2, max = 12) double turns) {
    Series series =
        sampled(t -> mean + 3 * sine(frequency * t), 1 / (25 * frequency), turns / frequency);
    double period = Period.of(series).orElseThrow();
    Swing swing = Swing.overLastPeriod(series, period);
    assertThat(1 / period).isCloseTo(frequency, withinPercentage(0.1));
    // The highest sample alone may be 1.8 % low.
    assertThat(swing.amplitude()).isCloseTo(3, withinPercentage(0.1));
    assertThat(swing.midrange()).isCloseTo(mean, within(3e-3));
  }

  @Property(seed = "1", tries = 60)
  void aHarmonicStrongerThanTheFundamentalLeavesThePeriod(
      @ForAll @IntRange(min = 2, max = 5) int harmonic,
      @ForAll @DoubleRange(min = 0, max = 2) double strength,
      @ForAll @DoubleRange(min = 0, max = 1) double phase) {
    Series series = sampled(t -> sine(t) + strength * sine(harmonic * t + phase), 0.005, 6 + phase);
    assertThat(Period.of(series).orElseThrow()).isCloseTo(1, within(1e-3));
  }

  @Property(seed = "1", tries = 40)
  void unlikeBeatsMakeOneWholePeriod(
      @ForAll @IntRange(min = 2, max = 4) int beats,
      @ForAll @DoubleRange(min = 0.02, max = 0.15) double strength,
      @ForAll @DoubleRange(min = 0, max = 1) double phase) {
    Series series = sampled(t -> sine(beats * t) + strength * sine(t + phase), 0.002, 6 + phase);
    assertThat(Period.whole(series, Period.of(series).orElseThrow())).isCloseTo(1, within(2e-3));
  }

  @Test
  void unlikeBeatsHaveTheFrequencyOfTheirMeanLength() {
    Series series = sampled(t -> sine(2 * t) + 0.12 * sine(t + 0.1), 0.002, 6);
    assertThat(Period.frequency(series, Period.of(series).orElseThrow()))
        .isCloseTo(2, within(2e-3));
  }

  @Test
  void aDecayingSwingKeepsItsOwnPeriod() {
    Series series = sampled(t -> StrictMath.exp(-t / 10) * sine(t), 0.01, 8.4);
    assertThat(Period.whole(series, Period.of(series).orElseThrow())).isCloseTo(1, within(2e-3));
  }

  @Property(seed = "1", tries = 40)
  void theAverageWeighsUnevenStepsByTheirLength(
      @ForAll @DoubleRange(min = 0, max = 1) double from,
      @ForAll @DoubleRange(min = 0, max = 1.5) double span) {
    assertThat(sampled(t -> 2 + 3 * t, 0.2, 3).average(from, from + span))
        .isCloseTo(2 + 3 * (from + span / 2), within(1e-12));
  }

  @Test
  void aStartUpSpikeAndSlowGrowthLeaveThePeriod() {
    Series series =
        sampled(t -> 1e3 * StrictMath.exp(-9 * t) + StrictMath.exp(t / 10) * sine(t), 0.01, 8.4);
    assertThat(Period.of(series).orElseThrow()).isCloseTo(1, within(2e-3));
  }

  @Test
  void aRippleOnACrestIsNotTakenForTheOscillation() {
    Series series = sampled(t -> sine(t) + 0.05 * sine(60 * t), 0.001, 5.26);
    assertThat(Period.of(series).orElseThrow()).isCloseTo(1, within(2e-3));
  }

  @Test
  void recordsThatDoNotOscillateHaveNoPeriod() {
    SplittableRandom random = new SplittableRandom(2);
    List<DoubleUnaryOperator> records =
        List.of(
            t -> 0,
            t -> 3 * t,
            t -> 1 - StrictMath.exp(-t),
            t -> StrictMath.exp(-(t - 8) * (t - 8)),
            t -> sine(t / 8),
            t -> 1 + 1e-14 * sine(t),
            t -> random.nextDouble());
    assertThat(records)
        .allSatisfy(record -> assertThat(Period.of(sampled(record, 0.01, 10))).isEmpty());
  }

  @Test
  void theVertexOfAParabolaIsExactOnUnevenSteps() {
    Point lowest = sampled(t -> 2 + (t - 1.234) * (t - 1.234), 0.2, 3).min(0, 2);
    assertThat(lowest.time()).isCloseTo(1.234, within(1e-12));
    assertThat(lowest.value()).isCloseTo(2, within(1e-12));
  }

  @Test
  void aJumpDoesNotOvershootAndAWindowEndsBetweenSamples() {
    assertThat(sampled(t -> t < 1 ? 0 : 1, 0.1, 3).max(0, 2).value()).isEqualTo(1);
    assertThat(sampled(t -> 2 * t, 0.1, 3).max(0, 1.5).value()).isCloseTo(3, within(1e-12));
  }
}

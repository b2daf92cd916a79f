package couplet.acoustics.bubbles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.NumericalException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The cases of Vanhille (2021): air in water, with a radius of 4.5 um. The extremes are those of an
 * independent integration, to six decimals.
 */
class WindowTest {
  private static final Bubble.Media MEDIA = new Bubble.Media(1000, 1.43e-6, 1.29, 340, 1.4);
  private static final Bubble BUBBLE = Bubble.of(4.5e-6, MEDIA);
  private static final double PERIOD = 2 * Math.PI / BUBBLE.resonance();
  private static final double NANOSECOND = 1e-9;
  private static final NonlinearMethod DIRECT = new NonlinearMethod.Direct();
  private static final NonlinearMethod ITERATED = new NonlinearMethod.LinearIteration(1e-10, 100);

  /** The history of v / V0 from rest. */
  private record Run(double[] changes, double size, int sweeps) {
    static Run of(
        Bubble bubble,
        NonlinearMethod method,
        RungeKutta integrator,
        double size,
        double duration,
        DoubleUnaryOperator pressure) {
      int steps = (int) Math.round(duration / size);
      double[] pressures = new double[2 * steps + 1];
      Arrays.setAll(pressures, half -> pressure.applyAsDouble(half * size / 2));
      Window window = new Window(method, integrator, steps, size);
      int sweeps = window.march(bubble, 0, 0, pressures, 0);
      double[] changes = new double[steps + 1];
      Arrays.setAll(changes, step -> window.change(step) / bubble.volume());
      return new Run(changes, size, sweeps);
    }

    void hasExtremes(double from, double max, double min) {
      DoubleSummaryStatistics found =
          Arrays.stream(changes).skip((long) (from / size)).summaryStatistics();
      assertThat(found.getMax()).isCloseTo(max, within(1e-6));
      assertThat(found.getMin()).isCloseTo(min, within(1e-6));
    }

    double last() {
      return changes[changes.length - 1];
    }
  }

  private static DoubleUnaryOperator resonant(double amplitude) {
    return time -> amplitude * Math.sin(BUBBLE.resonance() * time);
  }

  private static Run thirtyCycles(
      Bubble bubble, NonlinearMethod method, RungeKutta integrator, double amplitude) {
    return Run.of(bubble, method, integrator, NANOSECOND, 30 * PERIOD, resonant(amplitude));
  }

  @Test
  void theConstantsAreThePapers() {
    assertThat(MEDIA.gasPressure()).isCloseTo(106517.14, within(0.005));
    assertThat(1 / PERIOD).isCloseTo(748.07e3, within(5.0));
    assertThat(BUBBLE.resonance()).isCloseTo(4.700260e6, within(0.5));
    assertThat(BUBBLE.damping()).isCloseTo(0.0600965, within(5e-8));
    assertThat(BUBBLE.mobility()).isCloseTo(5.654867e-8, within(5e-15));
    assertThat(BUBBLE.volume()).isCloseTo(3.817035e-16, within(5e-23));
    assertThat(BUBBLE.gasNonlinearity()).isCloseTo(6.95e28, within(0.005e28));
    assertThat(BUBBLE.inertialNonlinearity()).isCloseTo(4.37e14, within(0.005e14));
  }

  @ParameterizedTest
  @CsvSource({"1e-1, 7", "1e-10, 26"})
  void resonanceTakesThePapersSweeps(double tolerance, int sweeps) {
    NonlinearMethod method = new NonlinearMethod.LinearIteration(tolerance, 100);
    assertThat(thirtyCycles(BUBBLE, method, RungeKutta.FORWARD_EULER, 1250).sweeps())
        .isEqualTo(sweeps);
  }

  @Test
  void resonanceHasTheKnownExtremesByEitherMethod() {
    for (NonlinearMethod method : List.of(DIRECT, ITERATED)) {
      thirtyCycles(BUBBLE, method, RungeKutta.RK4, 1250)
          .hasExtremes(29 * PERIOD, 0.141362, -0.126729);
      thirtyCycles(BUBBLE, method, RungeKutta.FORWARD_EULER, 1250)
          .hasExtremes(29 * PERIOD, 0.151122, -0.134461);
    }
  }

  @Test
  void aLinearBubbleNeedsNoFurtherSweep() {
    Run run = thirtyCycles(BUBBLE.linearised(), ITERATED, RungeKutta.RK4, 1250);
    run.hasExtremes(29 * PERIOD, 0.139000, -0.138952);
    assertThat(run.sweeps()).isZero();
  }

  @Test
  void aBurstBelowResonanceHasTheKnownExtremes() {
    DoubleUnaryOperator burst = time -> time < 5e-6 ? 1250 * Math.sin(2 * Math.PI * 2e5 * time) : 0;
    for (NonlinearMethod method : List.of(DIRECT, ITERATED)) {
      Run.of(BUBBLE, method, RungeKutta.RK4, 2 * NANOSECOND, 150e-6, burst)
          .hasExtremes(0, 0.008848, -0.010640);
    }
  }

  @Test
  void aLinearBubbleSettlesAtTheResonantAmplitude() {
    Run.of(BUBBLE.linearised(), DIRECT, RungeKutta.RK4, PERIOD / 400, 100 * PERIOD, resonant(1250))
        .hasExtremes(99 * PERIOD, 0.139480, -0.139480);
  }

  @Test
  void aFaintDriveGivesTheLinearAnswerInOneSweep() {
    Run faint = thirtyCycles(BUBBLE, ITERATED, RungeKutta.FORWARD_EULER, 1e-3);
    Run linear = thirtyCycles(BUBBLE.linearised(), ITERATED, RungeKutta.FORWARD_EULER, 1250);
    assertThat(faint.sweeps()).isOne();
    // The quadratic terms are about v / V0 = 1e-7 of the linear ones.
    assertThat(
            IntStream.range(0, faint.changes().length)
                .mapToDouble(k -> Math.abs(faint.changes()[k] * 1250 / 1e-3 - linear.changes()[k]))
                .max()
                .orElseThrow())
        .isLessThan(1e-6 * 0.15);
  }

  @ParameterizedTest
  @CsvSource({"FORWARD_EULER, 4000, 1", "RK4, 80, 4"})
  void eitherMethodHasItsIntegratorsOrder(RungeKutta integrator, int perCycle, double order) {
    for (NonlinearMethod method :
        List.of(DIRECT, new NonlinearMethod.LinearIteration(1e-12, 100))) {
      double[] ends = new double[3];
      for (int level = 0; level < ends.length; level++) {
        double size = PERIOD / (perCycle << level);
        ends[level] =
            Run.of(BUBBLE, method, integrator, size, 3.25 * PERIOD, resonant(4000)).last();
      }
      assertThat(Math.log((ends[0] - ends[1]) / (ends[1] - ends[2])) / Math.log(2))
          .isCloseTo(order, withinPercentage(5));
    }
  }

  @Property(tries = 30, seed = "9")
  void theIterationEndsAtTheDirectSolution(
      @ForAll @DoubleRange(min = 1, max = 100) double micrometres,
      @ForAll @DoubleRange(min = 0.1, max = 3) double tuning,
      @ForAll @DoubleRange(min = -1500, max = 1500) double amplitude) {
    Bubble bubble = Bubble.of(micrometres * 1e-6, MEDIA);
    double size = RungeKutta.RK4.accurateStep(bubble);
    DoubleUnaryOperator drive = time -> amplitude * Math.cos(tuning * bubble.resonance() * time);
    assertThat(Run.of(bubble, ITERATED, RungeKutta.RK4, size, 200 * size, drive).changes())
        .containsExactly(
            Run.of(bubble, DIRECT, RungeKutta.RK4, size, 200 * size, drive).changes(),
            within(1e-10));
  }

  @Test
  void aViolentDriveFailsClearly() {
    assertThatThrownBy(() -> thirtyCycles(BUBBLE, DIRECT, RungeKutta.RK4, 5e4))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("The quadratic model ends at 0.833");
    assertThatThrownBy(() -> thirtyCycles(BUBBLE, ITERATED, RungeKutta.RK4, 5e4))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("range of the quadratic model");
  }

  @Test
  void tooFewIterationsFailClearly() {
    NonlinearMethod method = new NonlinearMethod.LinearIteration(1e-10, 3);
    assertThatThrownBy(() -> thirtyCycles(BUBBLE, method, RungeKutta.FORWARD_EULER, 1250))
        .hasMessageContaining("in iteration 3")
        .hasMessageContaining("max-iterations");
  }
}

package couplet.acoustics.westervelt;

import static couplet.acoustics.westervelt.Trial.EXPLICIT;
import static couplet.acoustics.westervelt.Trial.ZERO;
import static couplet.acoustics.westervelt.Trial.lossless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.Expression;
import couplet.participant.NumericalException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A driven line, against the exact simple wave: p = F(s) where t = s + x sqrt(1 - 2 b F(s)). */
class SimpleWaveTest {
  private static final double B = 0.2;
  private static final String SMOOTH = "0.5 * sin(pi * t)^4";

  private static double exact(Expression drive, double x, double time) {
    double low = 0;
    double high = time;
    for (int halving = 0; halving < 45; halving++) {
      double middle = (low + high) / 2;
      if (middle + x * Math.sqrt(1 - 2 * B * drive.at(0, 0, 0, middle)) > time) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return drive.at(0, 0, 0, low);
  }

  private static double error(Trial trial, String drive, double end, int steps) {
    Expression parsed = Expression.parse(drive);
    return trial.error(trial.fromRest(end, steps), (x, y) -> exact(parsed, x, end));
  }

  @ParameterizedTest
  @CsvSource({
    " 1, false,  0.776544,  0.978601,  0.957896,  0.533697",
    " 1, true,   0.776544,  0.978601,  0.957896,  0.533697",
    "-1, false, -0.836718, -0.985522, -0.676292, -0.218357",
    "-1, true,  -0.836718, -0.985522, -0.676292, -0.218357"
  })
  void thePapersGridMeetsTheExactValues(
      int sign, boolean firstOrder, double first, double second, double third, double fourth) {
    double[] pressure =
        Trial.line(
                1000,
                lossless(B),
                new Discretisation(false, false, firstOrder),
                sign + " * sin(pi * t)",
                "0")
            .fromRest(0.8, 8000)
            .pressure();
    assertThat(new double[] {pressure[100], pressure[300], pressure[500], pressure[700]})
        .containsExactly(new double[] {first, second, third, fourth}, within(4e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "false, 400, 2.66e-5", "false, 800, 6.66e-6", "false, 1600, 1.66e-6",
    "true, 400, 2.26e-4", "true, 800, 1.07e-4", "true, 1600, 5.17e-5"
  })
  void theDefaultUpdateHasSecondOrderAndThePrintedOneFirst(
      boolean firstOrder, int cells, double expected) {
    Trial trial =
        Trial.line(cells, lossless(B), new Discretisation(false, false, firstOrder), SMOOTH, "0");
    assertThat(error(trial, SMOOTH, 0.8, cells * 8 / 5)).isCloseTo(expected, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void compactDifferencesHaveFourthOrder(boolean implicit) {
    String drive = "0.5 * sin(pi * t)^8";
    Discretisation method = new Discretisation(true, implicit, false);
    assertThat(
            Trial.order(
                error(Trial.line(50, lossless(B), method, drive, "0"), drive, 0.8, 400),
                error(Trial.line(100, lossless(B), method, drive, "0"), drive, 0.8, 1600)))
        .isCloseTo(4, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aStrongWaveLeavesThroughAnAbsorbingEnd(boolean compact, boolean implicit) {
    String drive = "0.25 * sin(pi * t)^4";
    Discretisation method = new Discretisation(compact, implicit, false);
    assertThat(
            Trial.order(
                error(Trial.line(100, lossless(B), method, drive, "absorbing"), drive, 1.7, 340),
                error(Trial.line(200, lossless(B), method, drive, "absorbing"), drive, 1.7, 680)))
        .isGreaterThan(1.9);
  }

  /** The wall's velocity is the integral of sqrt(theta) dp: (1 - theta^1.5) / (3 b). */
  @Test
  void anAcceleratedWallSendsTheSameWave() {
    String push = "push sqrt(1 - 0.2 * sin(pi * t)^4) * 2 * pi * sin(pi * t)^3 * cos(pi * t)";
    assertThat(
            Trial.order(
                error(Trial.line(100, lossless(B), EXPLICIT, push, "0"), SMOOTH, 0.8, 160),
                error(Trial.line(200, lossless(B), EXPLICIT, push, "0"), SMOOTH, 0.8, 320)))
        .isCloseTo(2, within(0.1));
  }

  /**
   * The least theta is 0.6, so the limits are 0.775 and 0.632. The sine's kink rings, and costs up
   * to 6.4e-3. Above the limit the field need not blow up: it may settle on a wrong one.
   */
  @ParameterizedTest
  @CsvSource({
    "false, 0.77, 0.8, 0.7746, sin(pi * t)^4, 1e-3",
    "true, 0.63, 0.66, 0.6325, sin(pi * t)^4, 1e-3",
    "false, 0.77, 0.8, 0.7746, sin(pi * t), 6.4e-3",
    "true, 0.63, 0.66, 0.6325, sin(pi * t), 1e-3"
  })
  void theStepLimitFollowsTheFastestSound(
      boolean compact,
      double stable,
      double unstable,
      double limit,
      String drive,
      double tolerance) {
    Trial trial =
        Trial.line(1000, lossless(B), new Discretisation(compact, false, false), drive, "0");
    double exact = exact(Expression.parse(drive), 0.3, 0.9);
    TimeLevel level = trial.fromRest(0.9, (int) (900 / stable));
    assertThat(level.pressure()[300]).isCloseTo(exact, within(tolerance));
    assertThat(1000 * trial.stepper().stabilityLimit(level)).isCloseTo(limit, within(1e-3));
    double error;
    try {
      error = Math.abs(trial.fromRest(0.9, (int) (900 / unstable)).pressure()[300] - exact);
    } catch (NumericalException blownUp) {
      error = Double.POSITIVE_INFINITY;
    }
    assertThat(error).isGreaterThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void theImplicitSchemeTakesTenTimesTheLimit(boolean compact) {
    Trial trial =
        Trial.line(1000, lossless(B), new Discretisation(compact, true, false), SMOOTH, "0");
    assertThat(Trial.order(error(trial, SMOOTH, 0.8, 40), error(trial, SMOOTH, 0.8, 80)))
        .isCloseTo(2, within(0.15));
  }

  /** S = b omega x is 0.5 at the far end. What Fubini leaves out is of the order of b. */
  @Test
  void aWeakWaveHasFubinisHarmonics() {
    int waves = 16;
    int samples = 128;
    double rate = 2 * Math.PI * waves;
    Trial trial =
        Trial.line(
            64 * waves,
            lossless(0.5 / rate),
            new Discretisation(true, false, false),
            "sin(" + rate + " * t) * (1 - exp(-(8 * t)^4))",
            "absorbing");
    TimeLevel level = trial.fromRest(1.5, 24 * samples);
    double[][] sums = new double[3][2];
    for (int k = 0; k < samples; k++) {
      level = trial.run(level, level.time() + 1.0 / waves / samples, 1, share -> share);
      for (int n = 0; n < 3; n++) {
        sums[n][0] += level.pressure()[64 * waves] * StrictMath.sin((n + 1) * rate * level.time());
        sums[n][1] += level.pressure()[64 * waves] * StrictMath.cos((n + 1) * rate * level.time());
      }
    }
    double[] fubini = {0.96907, 0.22981, 0.08129};
    for (int n = 0; n < 3; n++) {
      assertThat(2 * StrictMath.hypot(sums[n][0], sums[n][1]) / samples)
          .isCloseTo(fubini[n], withinPercentage(1));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aPlaneWaveIn2dIsThatOf1dAlongEitherAxis(boolean compact, boolean implicit) {
    Fluid fluid = new Fluid(1, 1, B, 5, 1, 1e-3);
    Discretisation method = new Discretisation(compact, implicit, false);
    double[] line =
        Trial.line(40, fluid, method, SMOOTH, "absorbing").fromRest(1.5, 150).pressure();
    Trial alongX =
        Trial.of(new int[] {40, 3}, fluid, method, "0", SMOOTH, "absorbing", "wall", "wall");
    Trial alongY =
        Trial.of(new int[] {3, 40}, fluid, method, "0", "wall", "wall", SMOOTH, "absorbing");
    assertThat(alongX.error(alongX.fromRest(1.5, 150), (x, y) -> line[(int) Math.round(40 * x)]))
        .isLessThan(1e-12);
    assertThat(alongY.error(alongY.fromRest(1.5, 150), (x, y) -> line[(int) Math.round(40 * y)]))
        .isLessThan(1e-12);
  }

  /** The drive reaches 1 / (2 b) = 2.5 at t = 0.5. */
  @Test
  void aDriveBeyondHyperbolicityIsNamedWithPlaceTimeAndPressure() {
    Trial trial = Trial.line(1, lossless(B), EXPLICIT, "0", "5 * t");
    assertThatThrownBy(() -> trial.run(trial.stepper().start(ZERO, ZERO), 0.6, 2, share -> share))
        .isInstanceOf(NumericalException.class)
        .hasMessageContainingAll(
            "hyperbolicity",
            "x = 1.0",
            "t = 0.60",
            "3.00000 Pa",
            "2.50000 Pa",
            "Lower the amplitude");
  }
}

package couplet.acoustics.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.acoustics.March;
import couplet.participant.NumericalException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Table 1 of Kumar et al. (2024), the limits of leapfrog, and the energy that it conserves. */
class WaveStabilityTest {
  private static final String SAWTOOTH =
      "initial.pressure = \"cos(pi * x)\", grid { from = [0], to = [8], cells = [8] }, ";

  /** The determinant of a step's matrix for the shortest wave is |G|^2. */
  private static double gain(double c1, String differences, double courant) {
    March march =
        new March(SAWTOOTH + "old-rate-weight = " + c1 + ", differences = " + differences);
    double[] p = new double[4];
    Arrays.setAll(p, k -> march.steps(1, courant).pressure(0));
    return Math.sqrt((p[2] * p[2] - p[1] * p[3]) / (p[1] * p[1] - p[0] * p[2]));
  }

  /** The first row is printed as 1. The peak is at the double root, N^2 = 1 / (1 - c1)^2. */
  @ParameterizedTest
  @CsvSource({"1.48e-4, 1.000296", "0.001, 1.002000", "0.01, 1.020200", "0.1, 1.222200"})
  void theLargestGainIsThatOfTheTable(double c1, double gain) {
    // That is beyond the participant's limit, so the kernel is stepped itself.
    Leap leap = new Leap(1 / (1 - c1), 1 / (1 - c1), c1);
    Differences kernel = new PlaneDifferences(2, 2, 1, 0);
    Level fromPressure = Level.ofSize(4);
    Level fromRate = Level.ofSize(4);
    kernel.advance(new Level(new double[] {1, -1, 1, -1}, new double[4]), leap, fromPressure);
    kernel.advance(new Level(new double[4], new double[] {1, -1, 1, -1}), leap, fromRate);
    double trace = fromPressure.pressure()[0] + fromRate.rate()[0];
    double determinant =
        fromPressure.pressure()[0] * fromRate.rate()[0]
            - fromRate.pressure()[0] * fromPressure.rate()[0];
    assertThat(trace * trace).isCloseTo(4 * determinant, within(1e-12));
    assertThat(-trace / 2).isCloseTo(gain, within(c1 < 1e-3 ? 1e-6 : 5e-5));
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0.5002, 0.3763", "0.01, 0.1503, 0.1224", "0.1, 0.0491, 0.0374"})
  void atTheTablesCriticalStepsTheShortestWaveGrowsByAboutHalfAThousandth(
      double c1, double second, double sixth) {
    assertThat(gain(c1, "second-order", second) - 1).isCloseTo(5e-4, within(6e-5));
    assertThat(gain(c1, "compact-sixth-order", sixth) - 1).isCloseTo(5e-4, within(6e-5));
    assertThat(gain(0, "second-order", second)).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"second-order, 1, 0.707107", "compact-sixth-order, 0.763763, 0.540062"})
  void theLimitsAreVonNeumanns(String differences, double line, double square) {
    March march = new March(SAWTOOTH + "differences = " + differences);
    assertThat(march.wave.stepLimit()).isCloseTo(line, within(1e-6));
    assertThatThrownBy(() -> march.steps(1, 1.001 * line))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("stability limit");
    March plane =
        new March(
            "grid { from = [0, 0], to = [4, 4], cells = [4, 4] }, initial.pressure = \"cos(pi * x) * cos(pi * y)\", differences = "
                + differences);
    assertThat(plane.wave.stepLimit()).isCloseTo(square, within(1e-6));
    // The limit is sharp: there the shortest wave just changes its sign.
    assertThat(plane.steps(1, plane.wave.stepLimit()).pressure(0, 0)).isCloseTo(-1, within(1e-9));
  }

  @Property(tries = 24, seed = "9")
  void anyMediumKeepsItsEnergyAtItsLimit(
      @ForAll boolean compact,
      @ForAll boolean revolved,
      @ForAll @IntRange(min = 1, max = 50) int seed) {
    March march =
        new March(
            "grid { from = [0, 0], to = [3, 1], cells = [9, 7] }, safety = 0.999, boundaries.top.type = free, axisymmetric = "
                + revolved
                + ", differences = "
                + (compact ? "compact-sixth-order" : "second-order")
                + ("\ndensity = \"exp(4 * sin(K * x * y))\", sound-speed = \"2 + sin(K * x)\", obstacle = \"sin(K * (x + 7 * y)) > 0.9\""
                        + ", initial.pressure = \"sin(K * (x * x + 5 * y))\"")
                    .replace("K", Integer.toString(seed)));
    double energy = march.steps(1, march.wave.stepLimit()).energy();
    assertThat(march.steps(300, march.wave.stepLimit()).energy())
        .isCloseTo(energy, withinPercentage(1e-7));
    assertThat(march.error("0")).isLessThan(1e3);
  }

  @Property(tries = 20, seed = "9")
  void vectorsGiveTheSameBytes(@ForAll @IntRange(min = 2, max = 40) int width) {
    Random random = new Random(width);
    Level from =
        new Level(random.doubles(3L * width).toArray(), random.doubles(3L * width).toArray());
    Level scalar = Level.ofSize(3 * width);
    Level vector = Level.ofSize(3 * width);
    Leap leap = new Leap(0.3, 0.2, 0.01);
    new PlaneDifferences(width, 3, 1.1, 0.7, false).advance(from, leap, scalar);
    new PlaneDifferences(width, 3, 1.1, 0.7, PlaneDifferences.hasVectors())
        .advance(from, leap, vector);
    assertThat(vector.pressure()).isEqualTo(scalar.pressure());
    assertThat(vector.rate()).isEqualTo(scalar.rate());
  }
}

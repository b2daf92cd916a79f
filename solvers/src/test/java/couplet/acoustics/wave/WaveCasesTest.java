package couplet.acoustics.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.acoustics.March;
import couplet.fem.Entries;
import couplet.participant.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases of Kumar et al. (2024) that have an exact answer. */
class WaveCasesTest {
  private static final String CROSSED =
      "grid { from = [-6, -6], to = [6, 6], cells = [48, 48] }, sine-gordon = 1, initial.pressure = \"4 * atan(exp(x)) + 4 * atan(exp(y))\"";

  /** The packet's Fourier component at k = 100 swings as cos(omega t). */
  @ParameterizedTest
  @CsvSource({"0.2, 1.001808", "0.5, 1.022946"})
  void thePacketHasThePhaseSpeedOfTheScheme(double courant, double ratio) {
    double speed = Math.sqrt(1.4 * 101325 / 1.225);
    March march =
        new March(
            "grid { from = [-7.5], to = [7.5], cells = [1000] }, differences = compact-sixth-order, initial.pressure = \"exp(-2 * x^2) * cos(100 * x)\", sound-speed = "
                + speed);
    double step = courant * 0.015 / speed;
    double start = component(march);
    double omega = Math.acos(component(march.steps(1, step)) / start) / step;
    assertThat(omega / (100 * speed)).isCloseTo(ratio, within(1e-6));
    assertThat(component(march.steps(200, step)) / start)
        .isCloseTo(Math.cos(100 * speed * ratio * march.time), within(2e-4));
  }

  private static double component(March march) {
    double[] pressure = march.wave.snapshot().orElseThrow().fields().get(0).values();
    double sum = 0;
    for (int node = 0; node < pressure.length; node++) {
      sum += pressure[node] * Math.cos(100 * (0.015 * node - 7.5));
    }
    return sum;
  }

  @Test
  void atCourantNumberOneThePacketIsDAlemberts() {
    March march =
        new March(
            "grid { from = [-7.5], to = [7.5], cells = [1000] }, initial.pressure = \"exp(-2 * x^2) * cos(100 * x)\"");
    assertThat(
            march
                .steps(200, 0.015)
                .error(
                    "(exp(-2 * (x - t)^2) * cos(100 * (x - t)) + exp(-2 * (x + t)^2) * cos(100 * (x + t))) / 2"))
        .isLessThan(1e-10);
  }

  /** The piston's edge lies midway between two nodes. No echo comes back in this time. */
  @Test
  void aBaffledPistonHasItsPeakAndItsNullOnTheAxis() {
    March march =
        new March(
            "axisymmetric = true, grid { from = [0, 0], to = [25, \"10 / 40.5 * 100\"], cells = [100, 100] }, boundaries.left.velocity = \"(y < 10) * 1e-4 * sin(pi * t / 5)\"");
    march.steps(200, 0.1);
    double peak = 0;
    for (int k = 0; k < 100; k++) {
      march.steps(1, 0.1);
      peak = Math.max(peak, Math.abs(march.pressure(7.5, 0)));
      for (double x : new double[] {0, 3, 7.5}) {
        double exact =
            1e-4
                * (Math.sin(Math.PI * (march.time - x) / 5)
                    - Math.sin(Math.PI * (march.time - Math.hypot(x, 10)) / 5));
        assertThat(march.pressure(x, 0)).isCloseTo(exact, within(1e-5));
      }
    }
    assertThat(peak).isCloseTo(2e-4, withinPercentage(2));
  }

  /** R = (Z2 - Z1) / (Z2 + Z1) and T = 1 + R, with the speed doubled. */
  @ParameterizedTest
  @CsvSource({
    "second-order, 1, 0.333333",
    "compact-sixth-order, 1, 0.333333",
    "second-order, 4, 0.777778",
    "compact-sixth-order, 0.125, -0.6"
  })
  void twoLayersReflectByTheirImpedances(String differences, double density, double reflection) {
    March march =
        new March(
                "grid { from = [-10], to = [20], cells = [600] }, sound-speed = \"if(x < 0, 1, 2)\", density = \"if(x < 0, 1, "
                    + density
                    + ")\", initial { pressure = \"exp(-(x + 4)^2)\", velocity = [\"exp(-(x + 4)^2)\"] }, differences = "
                    + differences)
            .steps(500, 0.016);
    assertThat(march.pressure(-4)).isCloseTo(reflection, within(2e-3));
    assertThat(march.pressure(8)).isCloseTo(1 + reflection, within(2e-3));
  }

  @Test
  void aPointSourceOnTheAxisGivesTheRetardedPotential() {
    March march =
        new March(
            "axisymmetric = true, sound-speed = 2, grid { from = [-4, 0], to = [4, 4], cells = [80, 40] }, point-sources.s { at = [0, 0], strength = \"exp(-4 * (t - 1.5)^2)\" }");
    assertThat(march.steps(100, 0.025).pressure(1.2, 1.6))
        .isCloseTo(1 / (4 * Math.PI * 4 * 2), withinPercentage(1));
  }

  @Test
  void soundPastABarrierIsReciprocal() {
    String keys =
        "grid { from = [-2, 0], to = [2, 3], cells = [20, 15] }, obstacle = \"abs(x) < 0.2 && y < 2\", boundaries.top.type = absorbing, point-sources.s.strength = \"sin(3 * t)\", point-sources.s.at = ";
    March there = new March(keys + "[-1.1, 0.5]");
    March back = new March(keys + "[0.7, 1.3]");
    // The straight way is 2 long, and that over the top 2.5 + 0.4.
    assertThat(there.steps(12, 0.125).pressure(0.7, 1.3)).isZero();
    double heard = there.steps(28, 0.125).pressure(0.7, 1.3);
    assertThat(Math.abs(heard)).isGreaterThan(1e-3);
    assertThat(back.steps(40, 0.125).pressure(-1.1, 0.5)).isCloseTo(heard, within(1e-12));
  }

  @Test
  void crossedSolitonsKeepTheirEnergy() {
    assertThat(new March(CROSSED + ", differences = compact-sixth-order").energy())
        .isCloseTo(175.998034, within(1e-3));
    March march = new March(CROSSED);
    assertThat(march.energy()).isCloseTo(175.998034, withinPercentage(0.2));
    assertThat(march.steps(140, 0.05).energy()).isCloseTo(175.998034, withinPercentage(0.2));
  }

  @Test
  void dampedSolitonsLoseTheIntegralOfTheirSquaredRate() {
    March march = new March(CROSSED + ", damping = 0.05");
    double start = march.energy();
    double loss = 0;
    for (int k = 0; k < 140; k++) {
      double[] rate = Entries.of(march.steps(1, 0.05).wave.save(), "pressure-rate");
      for (int node = 0; node < rate.length; node++) {
        double share =
            (node % 49 % 48 == 0 ? 0.5 : 1)
                * (node / 49 % 48 == 0 ? 0.5 : 1)
                * (k == 139 ? 0.5 : 1);
        loss += 0.05 * 0.05 * 0.25 * 0.25 * share * rate[node] * rate[node];
      }
    }
    assertThat(start - march.energy()).isCloseTo(loss, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sound-speed = \"x - 0.5\" | above 0",
        "density = \"1 + t\" | depends on time",
        "boundaries.top.type = free | The sides are: left, right",
        "boundaries.left { type = free, velocity = 1 } | exactly one",
        "boundaries.left { pressure = 0, incident = 1 } | absorbing side only",
        "axisymmetric = true | 2D grid",
        "axisymmetric = true, grid { from = [0, 0], to = [1, 1], cells = [2, 2] }, boundaries.bottom.type = free | axis of revolution",
        "obstacle = 1 | whole grid",
        "initial.pressure = \"1 / x\" | Make it finite",
        "initial { pressure-rate = 0, velocity = [0] } | Remove one",
        "point-sources.s { at = 2, strength = 1 } | outside the grid",
        "grid.cells = [1e9] | fewer cells",
        "grid.cells = [2.5] | whole number",
        "grid.to = [1, 1] | one number for a line"
      })
  void aMistakeIsExplained(String keys, String message) {
    assertThatThrownBy(() -> new March("grid { from = [0], to = [1], cells = [4] }, " + keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}

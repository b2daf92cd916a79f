package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import couplet.testkit.ParticipantContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Air bubbles in water under a given pressure, as a scenario sets them up. */
class BubblesTest {
  private static final String AIR = "participants.air.";
  private static final double PERIOD = 2 * Math.PI / 4.700260e6;

  private static Couplet bubble() {
    return Couplet.text(
            """
            participants.air {
              type = bubbles
              radius = 4.5e-6
              liquid { density = 1000, kinematic-viscosity = 1.43e-6 }
              gas { density = 1.29, sound-speed = 340 }
              pressure = "1250 * sin(4.700260e6 * t)"
            }
            time { step = 1e-7, end = 4e-6 }
            probes.change { participant = air, field = relative-volume-change }
            probes.iterations { participant = air, field = iterations }
            """)
        .threads(1);
  }

  private static Couplet cloud() {
    return Couplet.text(
            """
            participants.air {
              type = bubbles
              grid { from = [0, 0], to = [2, 1], cells = [4, 2] }
              radius = "2e-6 * (1 + x)"
              number-density = "1e10 * y"
              liquid { density = 1000, kinematic-viscosity = 1e-4 }
              gas { density = 1.29, sound-speed = 340 }
              pressure = "10 * (x + y)"
              method = linear-iteration
            }
            time { step = 1e-6, end = 2e-5 }
            probes {
              change { participant = air, field = relative-volume-change, at = [0.7, 0.8] }
              none { participant = air, field = volume-change, at = [1, 0] }
              void { participant = air, field = void-fraction, at = [1.5, 0.5] }
            }
            """)
        .threads(1);
  }

  @Test
  void oneLongStepIsThePapersMethod() {
    RunResult run =
        bubble()
            .set(AIR + "method", "linear-iteration")
            .set(AIR + "integrator", "forward-euler")
            .set(AIR + "inner-step", 1e-9)
            .set("time.step", 30 * PERIOD)
            .set("time.end", 30 * PERIOD)
            .run();
    assertThat(run.probe("iterations")).containsExactly(0, 26);
  }

  /** The gas has the bulk modulus rho c^2, whatever the radius. */
  @Test
  void aCloudSettlesUnderASteadyPressure() {
    RunResult run = cloud().run();
    double modulus = 1.29 * 340 * 340;
    assertThat(run.last("change")).isCloseTo(-15 / modulus, withinPercentage(0.05));
    assertThat(run.probe("none")).containsOnly(0);
    assertThat(run.last("void"))
        .isCloseTo(5e9 * 4 * Math.PI / 3 * 125e-18 * (1 - 20 / modulus), withinPercentage(1e-4));
  }

  @Test
  void aCloudKeepsTheContract() {
    ParticipantContract.check(cloud());
  }

  @Test
  void aTighterToleranceInTimeGivesASmallerError() {
    double exact = bubble().set(AIR + "inner-step", 1e-9).run().last("change");
    Couplet coarse = bubble().set(AIR + "inner-step", 4e-7).set("time.step", 4e-7);
    double loose = coarse.set("time.adaptive.tolerance", 1e-4).run().last("change") - exact;
    double tight = coarse.set("time.adaptive.tolerance", 1e-7).run().last("change") - exact;
    assertThat(Math.abs(tight)).isLessThan(Math.abs(loose) / 30);
  }

  @Test
  void aBurstingBubbleEndsTheRunWithItsPlace() {
    RunResult run = cloud().set(AIR + "method", "direct").set(AIR + "pressure", "-1e5 * x").run();
    assertThat(run.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(run.message()).contains("the bubble at [", "The quadratic model ends at 0.833");
  }

  @ParameterizedTest
  @CsvSource({
    "radius, 1e-6 * (1 - x), 'radius is 0.0 at [1.0, 0.5]'",
    "radius, 1e-6 + t, radius depends on t",
    "number-density, -1, number-density is -1.0",
    "number-density, 1e20, void fraction",
    "inner-step, 1e-5, stable for these bubbles only up to",
  })
  void aMistakeIsNamed(String key, String value, String message) {
    assertThatThrownBy(() -> cloud().set(AIR + key, value).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}

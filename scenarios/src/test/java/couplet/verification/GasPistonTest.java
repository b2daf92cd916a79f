package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import couplet.testkit.ParticipantContract;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A column of gas between pistons. */
class GasPistonTest {
  private static final String GAS =
      """
      participants.gas {
        type = euler-fct
        grid { from = [-1], to = [0], cells = [16] }
        area = 2
        ambient-pressure = 1
        initial { density = 1.4, pressure = 1 }
      }
      time { step = 0.01, end = 2 }
      probes {
        energy { participant = gas, field = energy }
        middle { participant = gas, field = pressure, at = -0.5 }
      }
      """;

  private static final String RIGHT =
      """
      participants.right { type = mass-spring, mass = 2.8, stiffness = 0 }
      interfaces.right {
        type = fluid-structure
        fluid { participant = gas, boundary = right }
        structure { participant = right }
      }
      coupling.tolerance = 1e-10
      probes {
        right { participant = right, field = displacement }
        rightSpeed { participant = right, field = velocity }
      }
      """;

  private static final String LEFT =
      """
      participants.left { type = mass-spring, mass = 4, stiffness = 3, initial.velocity = 0.7 }
      interfaces.left {
        type = fluid-structure
        mapping = nearest
        fluid { participant = gas, boundary = left }
        structure { participant = left }
      }
      probes {
        left { participant = left, field = displacement }
        leftSpeed { participant = left, field = velocity }
      }
      """;

  private static Couplet scenario(String text) {
    return Couplet.text(text).threads(1);
  }

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  private static Couplet collision() {
    return scenario(GAS + RIGHT + LEFT).set("participants.right.initial.velocity", -1.2);
  }

  /** The largest change in the energy of gas, pistons, spring and atmosphere, over the kinetic. */
  private static double energyError(RunResult result) {
    return energyError(result, 0);
  }

  private static double energyError(RunResult result, int firstRow) {
    double[] gas = result.probe("energy");
    double[] left = result.probe("left");
    double[] right = result.probe("right");
    double[] leftSpeed = result.probe("leftSpeed");
    double[] rightSpeed = result.probe("rightSpeed");
    double kinetic = (4 * 0.7 * 0.7 + 2.8 * 1.2 * 1.2) / 2;
    double start = 0;
    double worst = 0;
    double shortest = 1;
    for (int k = 0; k < gas.length; k++) {
      double pistons =
          4 * leftSpeed[k] * leftSpeed[k]
              + 2.8 * rightSpeed[k] * rightSpeed[k]
              + 3 * left[k] * left[k];
      double total = gas[k] + pistons / 2 + 2 * (right[k] - left[k]);
      if (k <= firstRow) {
        start = total;
      }
      worst = Math.max(worst, Math.abs(total - start));
      shortest = Math.min(shortest, 1 + right[k] - left[k]);
    }
    assertThat(shortest).as("the stroke is large").isLessThan(0.5);
    return worst / kinetic;
  }

  @Test
  void twoPistonsThatHalveTheColumnKeepTheEnergy() {
    double coarse = energyError(completed(collision().set("time.step", 0.004).set("time.end", 1)));
    double fine = energyError(completed(collision().set("time.step", 0.002).set("time.end", 1)));
    assertThat(fine).isLessThan(5e-3).isLessThan(0.6 * coarse);
  }

  /** Undamped generalised-alpha is the midpoint rule, from its second step on. */
  @Test
  void pistonsThatTakeTheForceInMidStepKeepTheEnergyExactly() {
    Couplet scenario = collision().set("time.end", 1);
    for (String piston : new String[] {"participants.left.", "participants.right."}) {
      scenario =
          scenario
              .set(piston + "integrator", "generalised-alpha")
              .set(piston + "spectral-radius", 1);
    }
    assertThat(energyError(completed(scenario), 1)).isLessThan(1e-8);
  }

  @Test
  void subcyclingKeepsTheEnergyToo() {
    RunResult result = completed(collision().set("participants.gas.substeps", 4));
    assertThat(energyError(result)).isLessThan(2e-2);
  }

  @Test
  void twoPistonsKeepTheContract() {
    ParticipantContract.check(collision(), "gas");
  }

  @Test
  void aFreePistonAsHeavyAsTheGasHasTheKnownFrequency() {
    double omega = 0.860334;
    RunResult result =
        completed(
            scenario(GAS + RIGHT)
                .set("participants.right.initial.velocity", 1e-3)
                .set(
                    "participants.gas.initial.velocity",
                    "1e-3 * sin(0.860334 * (1 + x)) / sin(0.860334)")
                .set("time.step", 0.025)
                .set("time.end", 4));
    double[] times = result.probe("time");
    double[] piston = result.probe("right");
    int after = 1;
    while (piston[after] > 0) {
      after++;
    }
    double back =
        times[after]
            - piston[after]
                * (times[after] - times[after - 1])
                / (piston[after] - piston[after - 1]);
    assertThat(Math.PI / back).isCloseTo(omega, withinPercentage(1));
  }

  @Test
  void aLongStepIsCutToTheCourantNumber() {
    RunResult result = completed(scenario(GAS).set("time.step", 1));
    assertThat(result.probe("time")[1]).isCloseTo(0.5 / 16, within(1e-12));
  }

  @Test
  void aDrivenWallCompressesTheGasAdiabatically() {
    RunResult result =
        completed(
            scenario(GAS)
                .set("participants.gas.boundaries.left.displacement", "0.5 * sin(pi * t / 40)^2")
                .set("participants.gas.substeps", 20)
                .set("time.step", 0.5)
                .set("time.end", 20));
    assertThat(Arrays.stream(result.probe("middle")).max().orElseThrow())
        .isCloseTo(Math.pow(2, 1.4), withinPercentage(0.5));
  }

  @Test
  void aWallThatJumpsPastTheOtherEndsTheRun() {
    RunResult result =
        scenario(GAS)
            .set("participants.gas.boundaries.left.displacement", "2 * step(t - 0.05)")
            .run();
    assertThat(result.message()).contains("no room for the gas");
  }

  @ParameterizedTest
  @CsvSource({
    "participants.gas.adiabatic-index, 1, must be above 1",
    "participants.gas.safety, 1.5, from 0.01 to 1",
    "participants.gas.grid.cells, [1], 2 cells or more",
    "participants.gas.initial.pressure, x, pressure is -0.984375 at x",
    "participants.gas.initial.density, 0, density is 0.0 at x",
    "participants.gas.initial.velocity, 1e12, lost in round-off",
    "participants.gas.boundaries.left.type, periodic, only one end is periodic",
    "participants.gas.boundaries.right.type, absorbing, no piston at the right end",
    "participants.gas.boundaries.top.type, absorbing, there is no side",
    "probes.middle.field, presure, Did you mean",
    "probes.middle.at, 1, outside the grid",
    "probes.energy.at, 0, of its whole participant",
    "participants.gas.boundaries.left.displacement, 1 / t, displacement is Infinity",
    "participants.gas.ambient-pressure, 1 / t, ambient-pressure is Infinity"
  })
  void aMistakeIsExplained(String key, String value, String message) {
    assertThatThrownBy(() -> scenario(GAS + RIGHT).set(key, value).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}

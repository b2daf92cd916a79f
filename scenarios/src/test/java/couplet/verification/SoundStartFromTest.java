package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.run.RunResult;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The acoustic types and the small models, started from the middle of a run in which nothing given
 * depends on time. They must end where that run does.
 */
class SoundStartFromTest {
  private static final String SOUND =
      """
      sound-speed = 1, density = 1, initial { pressure = "cos(5 * x)", pressure-rate = 1 }
      boundaries.left.velocity = 0.3
      """;
  private static final String GAS =
      "type = euler-fct, initial { density = 1, pressure = \"2 + cos(5 * x)\" }";
  private static final String PLATE =
      """
      participants.plate { type = mass-spring, mass = 1, stiffness = 2, initial.velocity = 1 }
      probes.result { participant = plate, field = velocity }
      """;

  @TempDir Path folder;

  private static String line(String keys) {
    return "participants.a { grid { from = [-1], to = [0], cells = [20] }, " + keys + "}\n";
  }

  private void goesOn(String text, double percent) {
    Couplet scenario =
        Couplet.text(text + "\ntime { step = 0.005, end = 0.2 }, coupling.tolerance = 1e-11")
            .threads(1);
    double whole = completed(scenario.set("time.end", 0.4));
    double half = completed(scenario.out(folder));
    assertThat(half).isNotCloseTo(whole, withinPercentage(10 * percent));
    Path checkpoint = folder.resolve("checkpoints/step-000040.ckpt");
    assertThat(completed(scenario.set("start-from", checkpoint.toString())))
        .isCloseTo(whole, withinPercentage(percent));
  }

  private static double completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result.last("result");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {SOUND + "type = wave", SOUND + "type = westervelt, nonlinearity = 0.1", GAS})
  void soundGoesOnExactly(String keys) {
    goesOn(line(keys) + "probes.result { participant = a, field = pressure, at = -0.9 }", 1e-9);
  }

  /** The plate's integrator starts anew, with a step that differs by the order of 0.005^2. */
  @ParameterizedTest
  @ValueSource(
      strings = {SOUND + "type = wave", SOUND + "type = westervelt, nonlinearity = 0.1", GAS})
  void soundGoesOnAgainstAPlate(String keys) {
    goesOn(
        line(keys)
            + PLATE
            + "interfaces.wet { type = fluid-structure, fluid { participant = a, boundary = right }, structure.participant = plate }",
        0.01);
  }

  @Test
  void aColumnGoesOnAgainstAPlate() {
    goesOn(
        PLATE
            + """
        participants.a { type = fluid-column, density = 1, area = 1, length = 1 }
        interfaces {
          push { type = exchange, from { participant = plate, field = displacement }, to { participant = a, field = displacement } }
          load { type = exchange, from { participant = a, field = force }, to { participant = plate, field = force } }
        }
        """,
        0.01);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"type = tube-rings", "type = tube-shell, density = 1, poissons-ratio = 0.3"})
  void aTubeGoesOn(String wall) {
    goesOn(
        """
        participants {
          flow { type = tube-flow, length = 1, diameter = 1, cells = 8, density = 1, inlet.pressure = 1, outlet.pressure = 0 }
          wall { length = 1, diameter = 1, cells = 8, thickness = 0.1, youngs-modulus = 300, WALL }
        }
        interfaces {
          load { type = exchange, from { participant = flow, field = pressure }, to { participant = wall, field = pressure } }
          shape { type = exchange, from { participant = wall, field = area }, to { participant = flow, field = area } }
        }
        coupling.scheme = monolithic
        probes.result { participant = flow, field = velocity, at = 0.5 }
        """
            .replace("WALL", wall),
        1e-6);
  }
}

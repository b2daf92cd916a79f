package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.model.TubeFlowType;
import couplet.model.TubeRingsType;
import couplet.model.TubeShellType;
import couplet.participant.InputException;
import couplet.participant.NumericalException;
import couplet.participant.Step;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TubeTest {
  private static final String AXIS = "length = 2, diameter = 1.1, cells = 6";
  private static final String WALL = "thickness = 0.2, youngs-modulus = 30";
  private static final String WAVE = "[\"1 + 0.2 * sin(3 * x + 5 * t)\"]";

  private static Plan flow(String... keys) {
    return Plan.meshless(new TubeFlowType(), AXIS, "density = 1.7", String.join("\n", keys))
        .reads("area", WAVE)
        .writes("pressure");
  }

  private static Plan wall(String keys, String pressure) {
    return Plan.meshless(new TubeRingsType(), AXIS, WALL, keys)
        .reads("pressure", pressure)
        .writes("area");
  }

  private static Plan shell(String keys, String pressure) {
    return Plan.meshless(new TubeShellType(), AXIS, WALL, "density = 3, poissons-ratio = 0.3", keys)
        .reads("pressure", pressure)
        .writes("area");
  }

  private static List<Plan> all(String points) {
    String grid = "points = " + points;
    return List.of(
        flow(grid, "inlet.velocity = \"1 + t\", outlet.wave-speed = 3, initial.velocity = 1"),
        flow(grid, "inlet.wave-speed = 3, outlet.pressure = t, damping-velocity = 1"),
        wall(grid, WAVE),
        shell(grid, WAVE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodes", "centres"})
  void derivativesMatchFiniteDifferences(String points) {
    for (Plan plan : all(points)) {
      FiniteDifferences.check(plan.start(), 0.4, Step.between(0, 0.1), Step.between(0.1, 0.25));
    }
  }

  @Test
  void restoredTubeGoesOnWithTheSameBytes() {
    for (Plan plan : all("centres")) {
      Rig first = plan.start().stepTo(0.01, 0.02);
      Rig second = plan.start();
      second.participant().restore(first.participant().save());
      Step step = Step.between(0.02, 0.03);
      assertThat(second.take(step).participant().save())
          .usingRecursiveComparison()
          .isEqualTo(first.take(step).participant().save());
    }
  }

  /** Far from the ends w = p / b3; beside a clamped one it is that of a beam on a foundation. */
  @Test
  void longShellUnderPressureBendsLikeABeamOnAFoundation() {
    Rig rig = shell("length = 6, cells = 600, poissons-ratio = 0", "[0.1]").solve();
    double hoop = 30 * 0.2 / (0.55 * 0.55);
    double decay = Math.pow(hoop / (4 * 30 * 0.008 / 12), 0.25);
    for (double x : new double[] {0.2, 0.5, 3}) {
      double shape = 1 - Math.exp(-decay * x) * (Math.cos(decay * x) + Math.sin(decay * x));
      assertThat(rig.probe("displacement", x)[0])
          .isCloseTo(0.1 / hoop * shape, withinPercentage(0.2));
    }
  }

  @Test
  void wallBurstsAtItsLimit() {
    assertThatThrownBy(() -> wall("", "[\"12 * t\"]").start().stepTo(1))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("bursts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"outlet.pressure = 0", "outlet.wave-speed = 3"})
  void undampedFlowWithoutAGivenVelocityNeedsTheMonolithicScheme(String outlet) {
    assertThatThrownBy(() -> flow("inlet.pressure = 1", outlet).start())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Give a damping-velocity");
    assertThat(flow("inlet.pressure = 1", outlet).monolithic().start().participant().unknowns())
        .isEqualTo(14);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(
            () -> flow("inlet { velocity = 1, pressure = 0 }, outlet.pressure = 0").start())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the inlet has 2 conditions");
    assertThatThrownBy(() -> flow("inlet.velocity = 1, outlet.velocity = 1").start())
        .hasMessageContaining("both ends have a velocity");
    assertThatThrownBy(() -> wall("", WAVE).writes("aera").start())
        .hasMessageContaining("Did you mean \"area\"");
    assertThatThrownBy(() -> wall("", WAVE).start().probe("area", 2.1))
        .hasMessageContaining("from 0 to 2.0");
  }
}

package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.Warning;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The wall shear stress of a boundary layer that is hardly thicker than a cell. */
class WallShearTest {
  /**
   * Stokes' layer: a pressure gradient cos(t) over a wall, with rho = 1 and mu = 1/2, so that the
   * layer is a unit thick. The stress is cos(t - pi / 4) / sqrt(2).
   */
  private static Plan layer(String element, boolean simplices, int cells) {
    return Plan.fluid(
        "box { from = [0, 0], to = [2, 8], cells = [4, " + cells + "] }, simplices = " + simplices,
        "density = 1, dynamic-viscosity = 0.5, body-force = [\"1e-3 * cos(t)\", 0], element = "
            + element,
        "initial.velocity = [\"1e-3 * exp(-y) * sin(y)\", 0]",
        "boundaries { bottom.no-slip = true, top.slip = true, left.velocity = [free, 0], right.velocity = [free, 0] }");
  }

  @ParameterizedTest
  @CsvSource({
    "equal-order, true, 16",
    "equal-order, false, 16",
    "taylor-hood, true, 8",
    "q2-p1, false, 8"
  })
  void comesFromTheWeakResidual(String element, boolean simplices, int cells) {
    Rig rig = layer(element, simplices, cells).start().unevenly(Math.PI / 4, 20);
    double exact = 1e-3 / Math.sqrt(2);
    assertThat(rig.probe("wall-shear-stress", 0.9, 0)[0]).isCloseTo(exact, withinPercentage(3));
    assertThat(rig.over("mean-wall-shear-stress", "bottom")).isCloseTo(exact, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"equal-order, 6, true", "equal-order, 40, false", "taylor-hood, 12, false"})
  void cellsThatAreTooThickGetAWarning(String element, int cells, boolean warned) {
    Plan plan = layer(element, true, cells);
    Rig rig = plan.start();
    rig.over("flow-rate", "right");
    rig.unevenly(2 * Math.PI, 30);
    assertThat(plan.warnings().stream().map(Warning::id).toList())
        .isEqualTo(warned ? List.of("wall-resolution") : List.of());
  }
}

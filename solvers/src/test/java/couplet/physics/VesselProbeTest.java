package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flow rates, volumes and wall shear stress, and the geometric conservation law. */
class VesselProbeTest {
  private static final double EXACT = 1e-9;

  @ParameterizedTest
  @CsvSource({
    "2, true, taylor-hood",
    "2, false, q2-p1",
    "2, true, equal-order",
    "3, true, taylor-hood",
    "3, false, q2-p1",
    "3, true, equal-order",
    "3, false, equal-order"
  })
  void shearFlowUnderGravity(int dimension, boolean simplices, String element) {
    String shear = vector(dimension, "3 * y", "0", "0");
    Rig rig =
        Plan.fluid(
                Grids.unit(dimension, 2, simplices),
                "density = 1, dynamic-viscosity = 0.5, element = " + element,
                "gravity = " + vector(dimension, "0", "-4", "0"),
                Grids.allSides(dimension, "velocity = " + shear),
                "boundaries.bottom.velocity = " + vector(dimension, "0", "0", "0"))
            .solve();
    assertThat(rig.over("flow-rate", "right")).isCloseTo(1.5, within(EXACT));
    assertThat(rig.over("relative-flow-rate", "left")).isCloseTo(-1.5, within(EXACT));
    assertThat(rig.over("mean-pressure", "bottom")).isCloseTo(2, within(EXACT));
    assertThat(rig.over("volume")).isCloseTo(1, within(EXACT));
    assertThat(rig.over("mean-wall-shear-stress", "bottom", "top")).isCloseTo(1.5, within(EXACT));
    for (double x : new double[] {0, 0.3, 0.5}) {
      assertThat(rig.probe("wall-shear-stress", Arrays.copyOf(new double[] {x, 0, x}, dimension)))
          .containsExactly(Arrays.copyOf(new double[] {1.5}, dimension), within(EXACT));
    }
    assertThat(rig.error("wall-shear-stress", vector(dimension, "1.5 * (y < 1e-9)", "0", "0")))
        .isLessThan(EXACT);
  }

  @Test
  void channelOfMixedCellsIntoAResistance(@TempDir Path directory) {
    Rig rig =
        Plan.fluid(
                HybridCube.mesh(directory, 2, 0.06),
                "density = 1, dynamic-viscosity = 1",
                "boundaries.left.velocity = " + vector(3, "y * (1 - y)", "0", "0"),
                "boundaries.right { do-nothing = true, resistance = 12 }",
                "boundaries { top.no-slip = true, bottom.no-slip = true }",
                "boundaries { back.slip = true, front.slip = true }")
            .solve();
    assertThat(rig.over("volume")).isCloseTo(1, within(EXACT));
    assertThat(rig.over("flow-rate", "right")).isCloseTo(1.0 / 6, within(EXACT));
    assertThat(rig.over("mean-pressure", "left")).isCloseTo(4, within(EXACT));
    assertThat(rig.over("mean-wall-shear-stress", "top", "bottom")).isCloseTo(1, within(EXACT));
    assertThat(rig.error("wall-shear-stress", vector(3, "y * (1 - y) < 1e-9", "0", "0")))
        .isLessThan(EXACT);
  }

  private static Rig pipe() {
    return Plan.fluid(
            "box { from = [0, 0], to = [3, 2], cells = [2, 2] }",
            "density = 1, dynamic-viscosity = 0.5, axisymmetric = true",
            "boundaries { top.no-slip = true, right.do-nothing = true }",
            "boundaries.left { do-nothing = true, pressure = 6 }")
        .solve();
  }

  @Test
  void pipeFlowIsOfTheFullRevolution() {
    // u = 4 - r^2
    Rig rig = pipe();
    assertThat(rig.over("flow-rate", "right")).isCloseTo(8 * Math.PI, within(EXACT));
    assertThat(rig.over("volume")).isCloseTo(12 * Math.PI, within(EXACT));
    assertThat(rig.over("mean-pressure", "top")).isCloseTo(3, within(EXACT));
    assertThat(rig.over("mean-wall-shear-stress", "top")).isCloseTo(2, within(EXACT));
    // On the inlet the stress is r, whose mean over the disc is two thirds of the radius.
    assertThat(rig.over("mean-wall-shear-stress", "left")).isCloseTo(4.0 / 3, within(EXACT));
    assertThat(rig.probe("wall-shear-stress", 1, 2))
        .containsExactly(new double[] {2, 0}, within(EXACT));
    assertThat(rig.force("top")[0]).isCloseTo(24 * Math.PI, within(EXACT));
  }

  @Test
  void senselessProbesAreRefused() {
    Rig rig = pipe();
    assertThatThrownBy(() -> rig.probe("wall-shear-stress", 1, 0.5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("inside the fluid");
    assertThatThrownBy(() -> rig.over("mean-pressure", "bottom")).hasMessageContaining("no area");
    assertThatThrownBy(() -> rig.over("flow-rate")).hasMessageContaining("\"on\"");
    assertThatThrownBy(() -> rig.over("volume", "top")).hasMessageContaining("whole region");
  }

  @ParameterizedTest
  @CsvSource({
    "2, false, taylor-hood, bdf2",
    "2, true, q2-p1, generalised-alpha",
    "2, true, equal-order, bdf2",
    "3, false, equal-order, generalised-alpha"
  })
  void uniformFlowStaysUniformOnAMovingMesh(
      int dimension, boolean axisymmetric, String element, String integrator) {
    String uniform = vector(dimension, "1", axisymmetric ? "0" : "0.5", "-0.3");
    Rig rig =
        Plan.fluid(
                Grids.unit(dimension, 3, false),
                "density = 1, dynamic-viscosity = 0.01, element = " + element,
                "integrator = " + integrator + ", axisymmetric = " + axisymmetric,
                "initial.velocity = " + uniform,
                "boundaries { left.velocity = " + uniform + ", top.velocity = " + uniform + " }")
            .reads(
                "mesh-displacement",
                vector(
                    dimension,
                    "0.1 * sin(5 * t) * sin(3 * x + 2 * y + z)",
                    "0.2 * t^2 * y * cos(4 * x)",
                    "0.1 * t * x * y"))
            .start()
            .unevenly(1, 6);
    assertThat(rig.error("velocity", uniform)).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void inflowIsTheGrowthOfASwellingPipe(String integrator) {
    // The radius is 1 + a x with a = 0.2 sin(t), so the volume is pi (1 + a + a^2 / 3).
    double a = 0.2 * StrictMath.sin(1);
    double growth = Math.PI * (1 + 2 * a / 3) * 0.2 * StrictMath.cos(1);
    Orders.check(
        steps -> {
          Rig rig =
              Plan.fluid(
                      Grids.square(2),
                      "density = 1, dynamic-viscosity = 1, axisymmetric = true",
                      "integrator = " + integrator + ", boundaries.top.no-slip = true")
                  .reads("mesh-displacement", "[0, \"0.2 * sin(t) * x * y\"]")
                  .start()
                  .gradually(1, steps);
          assertThat(rig.over("volume")).isCloseTo(Math.PI * (1 + a + a * a / 3), within(EXACT));
          assertThat(rig.over("relative-flow-rate", "top")).isCloseTo(0, within(EXACT));
          return new double[] {
            Math.abs(rig.over("flow-rate", "top") - growth),
            Math.abs(rig.over("relative-flow-rate", "left", "right") + growth)
          };
        },
        16,
        2,
        2);
  }
}

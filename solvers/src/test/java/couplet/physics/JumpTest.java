package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A jump in a boundary value gives its impulse in one step, and leaves nothing behind. */
class JumpTest {
  private static final double STEP = 0.01;

  /** A plug of unit length, whose pressure has the integral rho U over the jump. */
  @ParameterizedTest
  @CsvSource({
    "bdf2, taylor-hood, 2, 1",
    "generalised-alpha, q2-p1, 2, 1",
    "generalised-alpha, taylor-hood, 2 * (t > 0), 1",
    "bdf2, q2-p1, 2 * (t > 0.033), 4",
    "generalised-alpha, taylor-hood, 2 * (t > 0.033), 4",
    "bdf2, taylor-hood, 'min(2, 4000 * t)', 1"
  })
  void inflow(String integrator, String element, String speed, int jump) {
    Rig rig = plug(integrator, element, "left.velocity = [\"" + speed + "\", 0]").start();
    for (int step = 1; step <= 8; step++) {
      assertThat(rig.stepTo(step * STEP).probe("pressure", 0, 0.5)[0])
          .as("step %d", step)
          .isCloseTo(step == jump ? 2000 / STEP : 0, within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void piston(String integrator) {
    Rig rig =
        plug(integrator, "taylor-hood", "left.no-slip = true")
            .reads("mesh-displacement", "[\"2 * t\", 0]")
            .start()
            .stepTo(STEP);
    for (int step = 2; step <= 5; step++) {
      assertThat(Rig.largest(rig.stepTo(step * STEP).nodal("pressure"))).isLessThan(1e-5);
    }
  }

  @Test
  void initialFlowThatLosesMass() {
    Rig rig =
        plug("bdf2", "taylor-hood", "left.no-slip = true }, initial { velocity = [\"x^2\", 0]")
            .start()
            .stepTo(STEP, 2 * STEP);
    // Stopping it takes rho / 3 over the step. A trace of it remains, which the cells cannot tell
    // from no flow.
    assertThat(Rig.largest(rig.nodal("pressure"))).isLessThan(1e-3 * 1000 / 3 / STEP);
  }

  @Test
  void restoredRunRemembersTheJump() {
    Rig first = plug("bdf2", "taylor-hood", "left.velocity = [2, 0]").start().stepTo(STEP);
    Rig second = plug("bdf2", "taylor-hood", "left.velocity = [2, 0]").start();
    second.participant().restore(first.participant().save());
    assertThat(Rig.largest(second.take(Step.between(STEP, 2 * STEP)).nodal("pressure")))
        .isLessThan(1e-5);
  }

  /** A body that a hot wall warms can only take heat in. */
  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void temperature(String integrator) {
    Rig rig =
        Plan.transport(
                Grids.square(2),
                "density = 1, heat-capacity = 1, conductivity = 1e6, integrator = " + integrator,
                "boundaries.left.temperature = 1")
            .start();
    assertThat(rig.stepTo(1).over("heat-flow", "left")).isCloseTo(-1, within(1e-5));
    assertThat(rig.stepTo(2).over("heat-flow", "left")).isCloseTo(0, within(1e-5));
    assertThat(rig.stepTo(3).over("heat-flow", "left")).isCloseTo(0, within(1e-5));
  }

  private static Plan plug(String integrator, String element, String inlet) {
    return Plan.fluid(
        Grids.square(2),
        "density = 1000, dynamic-viscosity = 1e-3",
        "integrator = " + integrator + ", element = " + element,
        "boundaries { top.slip = true, bottom.slip = true, " + inlet + " }");
  }
}

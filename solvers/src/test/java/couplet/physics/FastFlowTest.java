package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.NumericalException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flows that the mesh does not resolve stay bounded on the defaults. */
class FastFlowTest {
  /** A jet of unit speed, at a Reynolds number of 5,000, whose vortices leave by a near outlet. */
  private static double fastest(String element, String pulse, String keys) {
    Rig rig =
        Plan.fluid(
                "box { from = [0, 0], to = [1.5, 1], cells = [9, 8] }, simplices = "
                    + !element.equals("q2-p1"),
                "density = 1, dynamic-viscosity = 1e-4, element = " + element,
                keys,
                "boundaries { top.no-slip = true, bottom.no-slip = true }",
                "boundaries.left.velocity = [\""
                    + pulse
                    + " * max(0, 16 * (y - 0.5) * (1 - y))\", 0]")
            .start();
    double fastest = 0;
    for (int step = 1; step <= 150; step++) {
      fastest = Math.max(fastest, Rig.largest(rig.stepTo(0.1 * step).nodal("velocity")));
    }
    return fastest;
  }

  /** Bernoulli bounds the speed near that of the inlet; a blow-up passes any bound. */
  @ParameterizedTest
  @CsvSource({"taylor-hood, sin(t)", "q2-p1, 'min(t, 1)'"})
  void vorticesLeaveAndReturn(String element, String pulse) {
    assertThat(fastest(element, pulse, "")).isLessThan(2);
  }

  @Test
  @Tag("slow")
  void withoutTheControlTheyBlowUp() {
    assertThatThrownBy(
            () -> fastest("taylor-hood", "sin(t)", "boundaries.right.backflow-stabilisation = 0"))
        .isInstanceOf(NumericalException.class);
  }

  /** At cell Reynolds numbers up to 600, the inlet keeps its pressure and the profile is exact. */
  @ParameterizedTest
  @CsvSource({"taylor-hood, true", "taylor-hood, false", "q2-p1, false"})
  void pressureDrivesPoiseuilleFlowUndisturbed(String element, boolean steady) {
    String parabola = "[\"4 * y * (1 - y)\", 0]";
    Plan plan =
        Plan.fluid(
            Grids.unit(2, 3, element.equals("taylor-hood")),
            "density = 1, dynamic-viscosity = 5e-4, element = " + element,
            "initial.velocity = " + parabola,
            "boundaries { top.no-slip = true, bottom.no-slip = true, right.do-nothing = true }",
            "boundaries.left { do-nothing = true, pressure = 4e-3 }");
    assertThat(
            (steady ? plan.solve() : plan.start().stepTo(0.1, 0.2, 0.3))
                .error("velocity", parabola))
        .isLessThan(1e-9);
  }
}

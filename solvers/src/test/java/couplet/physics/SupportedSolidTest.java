package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Springs, dashpots and Rayleigh damping. */
class SupportedSolidTest {
  private static final String BAR =
      "material { law = linear-elastic, density = 1, youngs-modulus = 2, poissons-ratio = 0 }";

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void springsAddTheirComplianceToABar(int dimension) {
    Rig rig =
        Plan.solid(
                Grids.unit(dimension, 1, false),
                BAR,
                "boundaries { left { spring = 3, normal-spring = 1 }, right.pressure = -1 }")
            .solve();
    assertThat(rig.error("displacement", vector(dimension, "1 / 4 + x / 2", "0", "0")))
        .isLessThan(1e-12);
  }

  @Test
  void normalSupportsLetABodySlide() {
    Rig rig =
        Plan.solid(
                "points { a = [0, 0], b = [4, 3], c = [1, 7], d = [-3, 4] }\n"
                    + "blocks = [{ corners = a b c d, cells = [1, 1] }], boundaries.floor = a b",
                BAR,
                "initial.velocity = [4, 3]",
                "boundaries.floor { normal-spring = 5, normal-dashpot = 5 }")
            .start()
            .unevenly(1, 4);
    assertThat(rig.error("displacement", vector(2, "4 * t", "3 * t"))).isLessThan(1e-11);
  }

  /** With one free cell and Poisson's ratio zero, u = g(t) x, and g''/3 + c g' + 2 g = 0. */
  @ParameterizedTest
  @CsvSource({
    "generalised-alpha, material.mass-damping = 1.2",
    "generalised-alpha, material.stiffness-damping = 0.2",
    "generalised-alpha, boundaries.right.dashpot = 0.4",
    "newmark, boundaries.right.normal-dashpot = 0.4",
    "newmark, 'formulation = standard, material { mass-damping = 0.6, stiffness-damping = 0.1 }'"
  })
  void dampedVibrationIsOfSecondOrder(String integrator, String damping) {
    String frequency = "sqrt(6 - 0.6^2)";
    String exact = vector(2, "x * exp(-0.6 * t) * sin(" + frequency + " * t) / " + frequency, "0");
    Orders.check(
        steps ->
            new double[] {
              Plan.solid(
                      Grids.square(1),
                      BAR,
                      damping,
                      "degree = 1, integrator = " + integrator,
                      "initial.velocity = " + vector(2, "x", "0"),
                      "boundaries.left.displacement = [0, 0]")
                  .start()
                  .unevenly(1, steps)
                  .error("displacement", exact)
            },
        80,
        2);
  }

  /** The undeformed stiffness alone would stop it within a few degrees. */
  @Test
  void stiffnessDampingLetsABodySpin() {
    Rig rig =
        Plan.solid(
                Grids.square(1),
                "degree = 1, integrator = newmark",
                "material { density = 1, youngs-modulus = 1e4, poissons-ratio = 0.3, stiffness-damping = 0.01 }",
                "initial.velocity = " + vector(2, "0.5 - y", "x - 0.5"))
            .start()
            .unevenly(Math.PI, 200);
    assertThat(rig.probe("displacement", 0, 0)).containsExactly(new double[] {1, 1}, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, st-venant-kirchhoff, generalised-alpha",
    "2, 1, linear-elastic, static",
    "3, 1, neo-hookean, newmark"
  })
  void tangentIsExact(int dimension, int degree, String law, String integrator) {
    Plan plan =
        Plan.solid(
            Grids.small(dimension, false),
            "degree = " + degree + ", integrator = " + integrator,
            "material { density = 1, youngs-modulus = 5, poissons-ratio = 0.3, law = " + law + " }",
            "material { mass-damping = 2, stiffness-damping = 0.3 }",
            "boundaries.top { spring = 1, dashpot = 2, normal-spring = 3, normal-dashpot = 4 }");
    FiniteDifferences.check(plan.start(), 0.02, Step.between(0, 0.2), Step.between(0.2, 0.5));
  }
}

package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Vectors;
import couplet.participant.Linearisable;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flow that enters through an open boundary. */
class BackflowTest {
  /** A stream between slip walls that a pressure draws in at the right. */
  private static Rig stream(double share, double pressure) {
    return Plan.fluid(
            Grids.square(2),
            "density = 2, dynamic-viscosity = 0.1, initial.velocity = [-1, 0]",
            "boundaries { top.slip = true, bottom.slip = true }",
            "boundaries.left.backflow-stabilisation = " + share,
            "boundaries.right { backflow-stabilisation = " + share,
            "  pressure = " + pressure + " }")
        .solve();
  }

  @Test
  void enteringStreamTakesThePressureAsItsTotalPressure() {
    // Bernoulli: 9 = rho u^2 / 2. The left side, which the stream leaves by, does nothing.
    Rig rig = stream(0.5, 9);
    assertThat(rig.error("velocity", "[-3, 0]")).isLessThan(1e-9);
    assertThat(rig.over("mean-pressure", "left")).isCloseTo(0, within(1e-9));
  }

  /** The power that the steady equations take from a flow, in a box that is open all round. */
  private static double dissipation(boolean axisymmetric, double share, double[] c) {
    // Linear and free of divergence; a radial flow must vanish on the axis.
    String field =
        axisymmetric
            ? Grids.vector(2, c[0] + " + 2 * x * " + c[1] + " + y * " + c[2], "-y * " + c[1])
            : Grids.vector(2, c[0] + " + x * " + c[1] + " + y * " + c[2], c[3] + " - y * " + c[1]);
    Rig rig =
        Plan.fluid(
                Grids.square(2),
                "density = 1.3, dynamic-viscosity = 1e-12, axisymmetric = " + axisymmetric,
                "stabilisation = none",
                "initial.velocity = " + field,
                Grids.allSides(2, "backflow-stabilisation = " + share))
            .steady()
            .start();
    Linearisable fluid = rig.participant();
    double[] unknowns = fluid.begin(Step.STEADY);
    return Vectors.dot(unknowns, fluid.evaluate(unknowns, Map.of()).residual());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void openBoundariesAddNoEnergyAtOneHalf(boolean axisymmetric) {
    Random random = new Random(5);
    double[] plain = new double[20];
    for (int sample = 0; sample < plain.length; sample++) {
      double[] coefficients = random.doubles(4, -1, 1).toArray();
      plain[sample] = dissipation(axisymmetric, 0, coefficients);
      assertThat(dissipation(axisymmetric, 0.5, coefficients)).isNotNegative();
    }
    assertThat(Arrays.stream(plain).min().orElseThrow()).isLessThan(-0.1);
  }

  @Test
  void whatRemainsIsTheEnergyThatLeaves() {
    // u = (1 + x, -y) leaves at the right, where rho / 2 times the integral of |u|^2 u . n is this.
    assertThat(dissipation(false, 0.5, new double[] {1, 1, 0, 0}))
        .isCloseTo(1.3 * (4 + 1.0 / 3), within(1e-9));
  }

  /**
   * The kinetic energy, up to a factor, of an undriven vortex that enters fast and leaves slowly.
   */
  private static double[] energies(double share) {
    Rig rig =
        Plan.fluid(
                Grids.square(4),
                "density = 1, dynamic-viscosity = 2e-3, element = q2-p1",
                "initial.velocity = "
                    + Grids.vector(
                        2,
                        "-x * (cos(pi * y) + cos(2 * pi * y))",
                        "(sin(pi * y) + sin(2 * pi * y) / 2) / pi"),
                "boundaries { top.slip = true, bottom.slip = true, left.slip = true }",
                "boundaries.right.backflow-stabilisation = " + share)
            .start();
    double[] energies = new double[10];
    for (int k = 0; k < energies.length; k++) {
      double[] velocity = rig.stepTo(0.02 * (k + 1)).nodal("velocity");
      for (int node = 0; node < velocity.length / 2; node++) {
        double weight = simpson(rig.nodes().coordinate(node, 0));
        weight *= simpson(rig.nodes().coordinate(node, 1));
        energies[k] += weight * Vectors.dot(velocity, velocity, 2 * node, 2 * node + 2);
      }
    }
    return energies;
  }

  private static double simpson(double position) {
    long index = Math.round(8 * position);
    return index % 8 == 0 ? 1 : index % 2 == 0 ? 2 : 4;
  }

  @Test
  void vortexAtAnOutletLosesEnergyInEveryStep() {
    double[] stabilised = energies(0.5);
    double[] plain = energies(0);
    for (int k = 1; k < stabilised.length; k++) {
      assertThat(stabilised[k]).isLessThan(stabilised[k - 1]);
    }
    assertThat(plain[plain.length - 1]).isGreaterThan(plain[0]);
  }
}

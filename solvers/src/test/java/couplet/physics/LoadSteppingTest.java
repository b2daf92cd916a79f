package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

/** Steady loads that Newton's method cannot take at once. */
class LoadSteppingTest {
  /** The elastica at P L^2 / (E I) = 3, from Mattiasson's table (1981). */
  @Test
  void aCantileverBendsFarUnderADeadLoad() {
    double thickness = 0.02;
    double traction = 3 * 1e9 * thickness * thickness / 12;
    Rig rig =
        Plan.solid(
                "box { from = [0, 0], to = [1, 0.02], cells = [40, 1] }",
                "material { law = neo-hookean, density = 1, youngs-modulus = 1e9, poissons-ratio = 0 }",
                "boundaries { left.displacement = [0, 0], right.traction = [0, " + traction + "] }")
            .solve();

    assertThat(rig.probe("displacement", 1, thickness / 2))
        .containsExactly(new double[] {-0.25442, 0.60325}, within(5e-4));
  }

  /** Botella and Peyret (1998) give the velocity on the centre line at Re 1000. */
  @Test
  void aDrivenCavityIsReachedFromRest() {
    Rig rig =
        Plan.fluid(
                Grids.square(20),
                "density = 1000, dynamic-viscosity = 1",
                "boundaries { left.no-slip = true, right.no-slip = true, bottom.no-slip = true }",
                "boundaries.top.velocity = [\"min(1, 1000 * x * (1 - x))\", 0]")
            .solve();

    assertThat(rig.probe("velocity", 0.5, 0.1719)[0]).isCloseTo(-0.38857, withinPercentage(10));
  }

  /**
   * A pinned membrane becomes an arc of half angle a and stretch s = a / sin a, under the pressure
   * E h (s^2 - 1) a / L.
   */
  @Test
  void aFlatMembraneIsInflatedByAFollowerPressure() {
    double angle = 1.5;
    double pressure = 1e6 * 1e-3 * (Math.pow(angle / Math.sin(angle), 2) - 1) * angle;
    Rig rig =
        Plan.beam(
                "box { from = [0, 0], to = [1, 1], cells = [16, 1] }",
                "boundary = top, youngs-modulus = 1e6, thickness = 1e-3, pressure = " + -pressure)
            .solve();

    assertThat(rig.probe("displacement", 0.5, 1)[1])
        .isCloseTo(Math.tan(angle / 2) / 2, withinPercentage(0.01));
  }

  /** A strip curls up under a pressure that follows it, as a beam of its stiffness does. */
  @Test
  void aSolidAndABeamCurlAlike() {
    Rig solid =
        Plan.solid(
                "box { from = [0, 0], to = [1, 0.01], cells = [40, 1] }",
                "material { law = neo-hookean, density = 1, youngs-modulus = 1e9, poissons-ratio = 0 }",
                "boundaries { left.displacement = [0, 0], bottom.pressure = 2000 }")
            .solve();
    Rig beam =
        Plan.beam(
                "box { from = [0, 0], to = [1, 1], cells = [16, 1] }",
                "boundary = top, youngs-modulus = 1e9, thickness = 0.01, pressure = -2000",
                "ends { first = clamped, last = free }")
            .solve();

    assertThat(solid.probe("displacement", 1, 0.005))
        .containsExactly(beam.probe("displacement", 1, 1), within(0.01));
  }

  @Test
  void aFlowThatFailsNamesTheCuresThatAreSwitchedOff() {
    assertThatThrownBy(() -> jet("stabilisation = none").solve())
        .hasMessageContaining("stabilisation = auto")
        .hasMessageContaining("raise its backflow-stabilisation")
        .hasMessageContaining("run it in time");
  }

  private static Plan jet(String keys) {
    return Plan.fluid(
        Grids.square(3),
        "density = 1e7, dynamic-viscosity = 1",
        keys,
        "boundaries { left.velocity = [\"sin(7 * y)\", 1], top.no-slip = true, bottom.no-slip = true }",
        "boundaries.right { pressure = 0, backflow-stabilisation = 0 }");
  }
}

package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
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
}

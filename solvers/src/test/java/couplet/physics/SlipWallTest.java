package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slip walls that are curved, or that turn. */
class SlipWallTest {
  @ParameterizedTest
  @CsvSource({
    "2, true, taylor-hood",
    "2, false, q2-p1",
    "3, true, taylor-hood",
    "3, true, equal-order"
  })
  void bendLosesNoMass(int dimension, boolean simplices, String element) {
    Rig rig =
        Plan.fluid(
                StillWaterTest.bend(dimension, simplices),
                "density = 1, dynamic-viscosity = 1, element = " + element,
                "boundaries { inner.slip = true, outer.slip = true, foot.pressure = 1005, mouth.pressure = 1000 }",
                dimension == 3 ? "boundaries { back.slip = true, front.no-slip = true }" : "")
            .start()
            .stepTo(0.1);
    double out = rig.over("flow-rate", "mouth");
    assertThat(out).isGreaterThan(0.01);
    assertThat(rig.over("flow-rate", "foot")).isCloseTo(-out, within(1e-11));
  }

  /** A channel turns a quarter of the way round and rests. Its flow then runs along it. */
  @ParameterizedTest
  @CsvSource({"2, taylor-hood", "2, equal-order", "3, q2-p1"})
  void wallTurnsItsNormal(int dimension, String element) {
    String angle = "(2 * t)";
    Rig rig =
        Plan.fluid(
                Grids.unit(dimension, 2, false),
                "density = 1, dynamic-viscosity = 1, element = " + element,
                "boundaries { top.slip = true, bottom.slip = true, right.pressure = 50 }",
                dimension == 3 ? "boundaries { back.slip = true, front.slip = true }" : "",
                "boundaries.left.velocity = "
                    + vector(dimension, "cos" + angle, "sin" + angle, "0"))
            .reads(
                "mesh-displacement",
                vector(
                    dimension,
                    "x * cos" + angle + " - y * sin" + angle + " - x",
                    "x * sin" + angle + " + y * cos" + angle + " - y",
                    "0"))
            .steady()
            .start();
    for (double t : new double[] {0.3, Math.PI / 4, 1.2}) {
      rig.take(new Step(rig.time(), t, 0));
      assertThat(rig.error("velocity", vector(dimension, "cos" + angle, "sin" + angle, "0")))
          .isLessThan(1e-10);
    }
  }
}

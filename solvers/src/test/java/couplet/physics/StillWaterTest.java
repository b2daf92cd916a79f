package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Water at rest stays at rest, whatever its pressure, its weight and the shape of its walls. */
class StillWaterTest {
  private static final String WATER = "density = 1000, dynamic-viscosity = 1e-3";

  /** A quarter of a ring, on unequal cells, and in 3D a unit deep. */
  static String bend(int dimension, boolean simplices) {
    String plane =
        """
        points { a = [0.5, 0], b = [0, 0.5], e = [1, 0], f = [0, 1] }
        blocks = [{ corners = a e f b, cells = [2, 4], grading = [1, 2] }]
        arcs = [{ centre = [0, 0], along = a b }, { centre = [0, 0], along = e f }]
        boundaries { inner = a b, outer = e f, foot = a e, mouth = b f }
        """;
    String deep =
        """
        points { a = [0.5, 0, 0], b = [0, 0.5, 0], e = [1, 0, 0], f = [0, 1, 0]
          A = [0.5, 0, 1], B = [0, 0.5, 1], E = [1, 0, 1], F = [0, 1, 1] }
        blocks = [{ corners = a e f b A E F B, cells = [2, 4, 2], grading = [1, 2, 1] }]
        arcs = [{ centre = [0, 0, 0], along = a b }, { centre = [0, 0, 0], along = e f }
          { centre = [0, 0, 1], along = A B }, { centre = [0, 0, 1], along = E F }]
        boundaries { inner = [a b B A], outer = [e f F E], foot = [a e E A], mouth = [b f F B]
          back = [a e f b], front = [A E F B] }
        """;
    return (dimension == 2 ? plane : deep) + "simplices = " + simplices;
  }

  @ParameterizedTest
  @CsvSource({
    "2, false, false, taylor-hood, slip", "2, true, true, taylor-hood, slip",
        "2, false, true, q2-p1, slip",
    "2, true, false, equal-order, slip", "2, false, true, equal-order, slip",
        "2, true, false, taylor-hood, no-slip",
    "3, true, false, taylor-hood, slip", "3, false, false, q2-p1, slip",
        "3, true, false, equal-order, slip",
    "3, false, false, taylor-hood, no-slip"
  })
  void underGravityAndAnAmbientPressure(
      int dimension, boolean simplices, boolean axisymmetric, String element, String wall) {
    String pressure = "1e5 - 9810 * x" + (axisymmetric ? "" : " - 3000 * y");
    Rig rig =
        Plan.fluid(
                bend(dimension, simplices),
                WATER,
                "element = " + element,
                "axisymmetric = " + axisymmetric,
                "gravity = " + vector(dimension, "-9.81", axisymmetric ? "0" : "-3", "0"),
                "boundaries { inner."
                    + wall
                    + " = true, outer."
                    + wall
                    + " = true, foot.slip = true }",
                dimension == 3 ? "boundaries { back.slip = true, front.slip = true }" : "",
                "boundaries.mouth.pressure = \"" + pressure + "\"")
            .start();
    double[] initial = rig.force("foot");
    assertThat(rig.error("pressure", vector(1, pressure))).isLessThan(1e-6);
    rig.stepTo(0.1, 0.2, 0.3);
    assertThat(Rig.largest(rig.nodal("velocity"))).isLessThan(1e-9);
    assertThat(rig.error("pressure", vector(1, pressure))).isLessThan(1e-6);
    double[] force = new double[dimension];
    force[1] = axisymmetric ? 0 : -0.5 * (1e5 - 9810 * 0.75);
    assertThat(initial).containsExactly(force, within(1e-6));
    assertThat(rig.force("foot")).containsExactly(force, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"taylor-hood", "q2-p1", "equal-order"})
  void eachClosedChamberHasItsOwnLevel(String element) {
    String mesh =
        """
        points { a = [0, 0], b = [1, 0], c = [1, 1], d = [0, 1], e = [2, 0], f = [3, 0], g = [3, 2], h = [2, 2]
          i = [4, 0], j = [5, 0], k = [5, 1], l = [4, 1] }
        blocks = [{ corners = a b c d, cells = [2, 2] }, { corners = e f g h, cells = [2, 2] }, { corners = i j k l, cells = [2, 2] }]
        boundaries { walls = [a b c d a, e f g h e, l i j k], drain = k l }
        """;
    Rig rig =
        Plan.fluid(
                mesh,
                WATER,
                "element = " + element,
                "gravity = [0, -10]",
                "boundaries { walls.no-slip = true, drain { pressure = 300, resistance = 1e6 } }")
            .start();
    String exact = vector(1, "1e4 * (0.5 * (x < 1.5) + (x > 1.5) - y) + 300 * (x > 3.5)");
    assertThat(rig.error("pressure", exact)).isLessThan(1e-7);
    assertThat(rig.stepTo(1).error("pressure", exact)).isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"taylor-hood", "q2-p1", "equal-order"})
  void pressureAtTheStartIsThatWhichAcceleratesIt(String element) {
    Rig rig =
        Plan.fluid(
                Grids.square(3),
                WATER,
                "element = " + element,
                "gravity = [-4, 0]",
                "boundaries { top.slip = true, bottom.slip = true, left.pressure = 70, right.pressure = 20 }")
            .start();
    assertThat(rig.error("pressure", vector(1, "70 - 50 * x"))).isLessThan(1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"taylor-hood", "q2-p1", "equal-order"})
  void eachWallCarriesItsOwnShareOfACorner(String element) {
    Rig rig =
        Plan.fluid(
                Grids.skew(2),
                WATER,
                "element = " + element,
                "gravity = [0, -1]",
                "boundaries { left.slip = true, top.velocity = [0, 0] }")
            .reads("displacement", "[0, 0]", "bottom")
            .writes("force", "left")
            .writes("force", "right")
            .reads("displacement", "[0, 0]", "right")
            .writes("force", "bottom")
            .monolithic()
            .start();
    // The pressure at the start has a mean of zero, and falls by 1000 Pa for each metre of height.
    double floor = rig.probe("pressure", 0, 0)[0];
    Map<String, double[]> outputs = rig.participant().initialOutputs();
    assertThat(total(outputs.get("force@bottom")))
        .containsExactly(pushed(floor - 50, 0.1, -1), within(1e-9));
    assertThat(total(outputs.get("force@right")))
        .containsExactly(pushed(floor - 600, 1, -0.2), within(1e-9));
    assertThat(total(outputs.get("force@left")))
        .containsExactly(pushed(floor - 400, -0.8, -0.1), within(1e-9));
  }

  private static double[] pushed(double pressure, double x, double y) {
    return new double[] {pressure * x, pressure * y};
  }

  private static double[] total(double[] forces) {
    double[] total = new double[2];
    IntStream.range(0, forces.length).forEach(k -> total[k % 2] += forces[k]);
    return total;
  }

  @Test
  void baffleFeelsNoForce() {
    String mesh =
        """
   points { a = [0, 0], b = [1, 0], c = [2, 0], d = [2, 1], e = [1, 1], f = [0, 1] }
   blocks = [{ corners = a b e f, cells = [2, 2] }, { corners = b c d e, cells = [2, 2] }]
   boundaries { walls = f a b c d, top = d e f, baffle = b e }
   """;
    Rig rig =
        Plan.fluid(
                mesh,
                WATER,
                "element = q2-p1, gravity = [0, -10]",
                "boundaries { walls.no-slip = true, baffle.no-slip = true }")
            .start()
            .stepTo(1);
    assertThat(rig.force("baffle")).containsExactly(new double[2], within(1e-8));
  }
}

package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.integrator.ErrorParts;
import couplet.linalg.Vectors;
import couplet.participant.InputException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equal-order elements, and quadratic ones with SUPG, against exact solutions. */
class StabilisedFlowTest {
  private static final String LINEAR = "element = equal-order";
  private static final String WALLS = "boundaries { top.no-slip = true, bottom.no-slip = true }";

  /** A viscosity whose layers are far thinner than a cell. */
  private static final double THIN = 1e-5;

  /** Kovasznay's flow at a Reynolds number of 40 decays as exp(-0.9637 x). */
  private static final String DECAY = "(20 - sqrt(400 + 4 * pi^2))";

  private static final String WAKE =
      vector(
          2,
          "1 - exp(" + DECAY + " * x) * cos(2 * pi * y)",
          DECAY + " / (2 * pi) * exp(" + DECAY + " * x) * sin(2 * pi * y)");
  private static final String WAKE_PRESSURE = vector(1, "-exp(2 * " + DECAY + " * x) / 2");

  private static Plan wake(String mesh, String... keys) {
    return Plan.fluid(
        mesh,
        "density = 1, dynamic-viscosity = 0.025, initial.velocity = " + WAKE,
        allSides(2, "velocity = " + WAKE),
        String.join("\n", keys));
  }

  private static double[] errors(Rig rig, String velocity, String pressure) {
    return new double[] {
      Vectors.norm(Orders.scattered(rig, "velocity", velocity, rig.nodes())),
      Orders.spread(Orders.scattered(rig, "pressure", pressure, rig.nodes()))
    };
  }

  /** The theory gives a linear pressure the order 1, and a layer at the walls leaves it 3/2. */
  @ParameterizedTest
  @CsvSource({
    "true, equal-order, 16, 2, 1.5",
    "false, equal-order, 16, 2, 1.5",
    "true, taylor-hood, 8, 3, 2",
    "false, q2-p1, 8, 3, 2"
  })
  void kovasznayFlowConvergesOnDistortedCells(
      boolean simplices, String element, int cells, double velocityOrder, double pressureOrder) {
    Orders.check(
        count ->
            errors(
                wake(
                        Grids.skew(count) + "simplices = " + simplices,
                        "stabilisation = supg, element = " + element)
                    .solve(),
                WAKE,
                WAKE_PRESSURE),
        cells,
        velocityOrder,
        pressureOrder);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void beltramiFlowConvergesInSpace(boolean simplices) {
    String velocity = vector(3, "sin(z) + cos(y)", "sin(x) + cos(z)", "sin(y) + cos(x)");
    String pressure = vector(1, "-(sin(z) + cos(y))^2 - (sin(x) + cos(z))^2 - (sin(y) + cos(x))^2");
    Orders.check(
        cells ->
            errors(
                Plan.fluid(
                        Grids.unit(3, cells, simplices),
                        LINEAR,
                        "density = 2, dynamic-viscosity = 2, gravity = " + velocity,
                        allSides(3, "velocity = " + velocity))
                    .solve(),
                velocity,
                pressure),
        4,
        2,
        1);
  }

  /** The force is its convection, (x + y + z, 1 - z, z - 1), plus the pressure gradient. */
  @Test
  void linearFlowIsExactOnMixedCells(@TempDir Path directory) {
    String velocity = vector(3, "x + y", "z", "1 - z");
    String pressure = vector(1, "x - 2 * y + z");
    Rig rig =
        Plan.fluid(
                HybridCube.mesh(directory, 2, 0.06),
                LINEAR,
                "density = 1, dynamic-viscosity = 0.01, initial.velocity = " + velocity,
                "body-force = " + vector(3, "x + y + z + 1", "-1 - z", "z"),
                allSides(3, "velocity = " + velocity))
            .solve();
    assertThat(rig.error("velocity", velocity)).isLessThan(1e-11);
    assertThat(Orders.spread(rig.errors("pressure", pressure))).isLessThan(1e-11);
  }

  /** The strong residual is zero only with its viscous term, which balances the pressure drop. */
  @ParameterizedTest
  @CsvSource({"true, taylor-hood", "false, taylor-hood", "false, q2-p1"})
  void supgLeavesPoiseuilleFlowExactOnDistortedCells(boolean simplices, String element) {
    String parabola = vector(2, "4 * y * (1 - y)", "0");
    Rig rig =
        Plan.fluid(
                Grids.skew(3) + "simplices = " + simplices,
                "density = 2, dynamic-viscosity = 0.02, stabilisation = supg",
                "element = " + element,
                "initial.velocity = " + parabola,
                allSides(2, "velocity = " + parabola))
            .solve();
    assertThat(rig.error("velocity", parabola)).isLessThan(1e-11);
    assertThat(Orders.spread(rig.errors("pressure", vector(1, "-0.16 * x")))).isLessThan(1e-11);
  }

  /** With the step in tau, each change of its size would disturb the flow. */
  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void steadyFlowIsSteadyAtAnyStep(String integrator) {
    Plan plan = wake(Grids.skew(6), LINEAR, "integrator = " + integrator);
    Rig rig = plan.start();
    Rig steady = plan.solve();
    rig.participant().startFrom(steady.participant().save());
    for (double size : new double[] {1e-6, 1e-6, 1e-3, 1, 1e-2, 1e-5}) {
      rig.stepTo(rig.time() + size);
      assertThat(Rig.largest(Vectors.sum(rig.nodal("velocity"), -1, steady.nodal("velocity"))))
          .isLessThan(1e-9);
      assertThat(Rig.largest(Vectors.sum(rig.nodal("pressure"), -1, steady.nodal("pressure"))))
          .isLessThan(1e-7);
    }
  }

  /**
   * A pressure of 1 starts a fluid at rest. Until the walls' friction has spread, the pressure is 1
   * - x. This gives its largest error after so many steps.
   */
  private static double startingError(
      boolean simplices, int cells, String walls, double size, int steps) {
    return Plan.fluid(
            "box { from = [0, 0], to = [1, 1], cells = ["
                + cells
                + ", "
                + cells
                + "], grading = [30, 0.05] }, simplices = "
                + simplices,
            LINEAR,
            walls,
            "density = 1, dynamic-viscosity = 1e-4, boundaries.left.pressure = 1")
        .start()
        .unevenly(steps * size, steps)
        .error("pressure", vector(1, "1 - x"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tinyStepsBetweenSlipWallsGiveTheExactPressure(boolean simplices) {
    String walls = "boundaries { top.slip = true, bottom.slip = true }";
    assertThat(startingError(simplices, 8, walls, 1e-9, 40)).isLessThan(1e-10);
  }

  /**
   * The walls' layers are thinner than any cell, so the wall cell at the inlet misses half its
   * inflow. That disturbs the pressure in proportion to its thickness, whatever the step.
   */
  @ParameterizedTest
  @CsvSource({"true, 1e-3, 40", "true, 1e-9, 4", "false, 1e-3, 40", "false, 1e-9, 4"})
  void pressureOfTinyStepsConvergesOnGradedCells(boolean simplices, double size, int steps) {
    Orders.check(
        cells -> new double[] {startingError(simplices, cells, WALLS, size, steps)}, 16, 1);
  }

  /** With the step in tau, the pressure would lose its stability as the step goes to zero. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pressureHasALimitAsTheStepVanishes(boolean simplices) {
    assertThat(startingError(simplices, 8, WALLS, 1e-9, 40))
        .isCloseTo(startingError(simplices, 8, WALLS, 1e-6, 40), withinPercentage(1));
  }

  /** On one mesh, the difference between a run and one of half its steps is the error in time. */
  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void jumpingStepsConvergeToSecondOrder(String integrator) {
    Plan plan =
        Plan.fluid(
            Grids.skew(4),
            LINEAR,
            WALLS,
            "density = 1, dynamic-viscosity = 0.02, integrator = " + integrator,
            "boundaries.left.pressure = \"sin(2 * t)^2 * (1 + y)\"");
    Orders.check(
        steps -> {
          Rig coarse = plan.start().unevenly(1, steps);
          Rig fine = plan.start().unevenly(1, 2 * steps);
          return new double[] {
            Vectors.norm(Vectors.sum(coarse.nodal("velocity"), -1, fine.nodal("velocity"))),
            Vectors.norm(Vectors.sum(coarse.nodal("pressure"), -1, fine.nodal("pressure")))
          };
        },
        40,
        2,
        2);
  }

  /** Suction through a wall leaves u = 1, and the layer v = exp((x - 1) / nu). */
  private static Rig suction(String element, int cells, double viscosity) {
    return Plan.fluid(
            Grids.square(cells),
            "density = 1, stabilisation = supg, dynamic-viscosity = " + viscosity,
            "element = " + element,
            "initial.velocity = [1, 0]",
            "boundaries { left.velocity = [1, 0], right.velocity = [1, 1] }",
            "boundaries { top.velocity = [1, free], bottom.velocity = [1, free] }")
        .solve();
  }

  /** Without stabilisation its wiggles would reach the inlet. */
  @ParameterizedTest
  @CsvSource({"equal-order, 16", "taylor-hood, 8", "q2-p1, 8"})
  void unresolvedLayerLeavesTheStreamAlone(String element, int cells) {
    Rig rig = suction(element, cells, THIN);
    for (double x : new double[] {0.125, 0.25, 0.3125, 0.375}) {
      assertThat(Math.abs(rig.probe("velocity", x, 0.5)[1])).isLessThan(1e-3);
    }
  }

  @Test
  void unresolvedLayerHardlyOvershootsWithADiscontinuousPressure() {
    assertThat(Rig.largest(suction("q2-p1", 8, THIN).nodal("velocity"))).isLessThan(1.01);
  }

  /**
   * SUPG is not monotone: the stream overshoots where the layer meets an open side. That stays in
   * some cells there, so its mean square falls at least with their size.
   */
  @ParameterizedTest
  @CsvSource({"equal-order, 16", "taylor-hood, 8"})
  void overshootOfAnUnresolvedLayerShrinksWithTheCells(String element, int cells) {
    Orders.check(
        count -> {
          double[] errors = suction(element, count, THIN).errors("velocity", "[1, 0]");
          double[] stream =
              IntStream.range(0, errors.length / 2).mapToDouble(node -> errors[2 * node]).toArray();
          return new double[] {ErrorParts.rootMeanSquare(stream)};
        },
        cells,
        0.5);
  }

  @ParameterizedTest
  @CsvSource({"equal-order, 16, 2", "taylor-hood, 8, 3"})
  void resolvedLayerConvergesAtFullOrder(String element, int cells, double order) {
    String exact = vector(2, "1", "(exp(5 * x) - 1) / (exp(5) - 1)");
    Orders.check(
        count -> {
          Rig rig = suction(element, count, 0.2);
          return new double[] {Vectors.norm(Orders.scattered(rig, "velocity", exact, rig.nodes()))};
        },
        cells,
        order);
  }

  @Test
  void cavityAtAReynoldsNumberOfAMillionStaysSlowerThanItsLid() {
    Rig rig =
        Plan.fluid(
                Grids.square(12),
                LINEAR,
                "density = 1, dynamic-viscosity = 1e-6",
                "boundaries { left.no-slip = true, right.no-slip = true, bottom.no-slip = true, top.velocity = [1, 0] }",
                "initial.velocity = "
                    + vector(
                        2,
                        "-0.5 * sin(pi * x)^2 * sin(2 * pi * y)",
                        "0.5 * sin(2 * pi * x) * sin(pi * y)^2"))
            .start();
    IntStream.rangeClosed(1, 60)
        .forEach(
            step ->
                assertThat(Rig.largest(rig.stepTo(0.25 * step).nodal("velocity")))
                    .isLessThan(1 + 1e-12));
  }

  @Test
  void equalOrderWithoutStabilisationIsRefused() {
    assertThatThrownBy(() -> wake(Grids.square(2), LINEAR, "stabilisation = none").start())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no unique pressure");
  }
}

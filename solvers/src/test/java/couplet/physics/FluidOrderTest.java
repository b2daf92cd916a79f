package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.linalg.Vectors;
import couplet.participant.Sample;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FluidOrderTest {
  private static final String FLUID = "density = 2, dynamic-viscosity = 0.5";

  private static void checkSpace(
      IntFunction<String> mesh, int cells, String velocity, String pressure, String... keys) {
    Orders.check(
        count -> {
          Rig rig = Plan.fluid(mesh.apply(count), keys).solve();
          return new double[] {
            Vectors.norm(Orders.scattered(rig, "velocity", velocity, rig.nodes())),
            Orders.spread(Orders.scattered(rig, "pressure", pressure, rig.nodes()))
          };
        },
        cells,
        3,
        2);
  }

  /** Taylor and Green's vortex, held steady by a force, under the pressure sin(x + 2y). */
  @ParameterizedTest
  @CsvSource({"true, taylor-hood", "false, taylor-hood", "false, q2-p1"})
  void vortexOnDistortedCellsConvergesInSpace(boolean simplices, String element) {
    String velocity = vector(2, "sin(x) * cos(y)", "-cos(x) * sin(y)");
    checkSpace(
        cells -> Grids.skew(cells) + "simplices = " + simplices,
        6,
        velocity,
        vector(1, "sin(x + 2 * y)"),
        FLUID,
        "element = " + element,
        allSides(2, "velocity = " + velocity),
        "body-force = "
            + vector(
                2,
                "sin(2 * x) + sin(x) * cos(y) + cos(x + 2 * y)",
                "sin(2 * y) - cos(x) * sin(y) + 2 * cos(x + 2 * y)"));
  }

  /** A Beltrami flow: its convection is the gradient of |u|^2 / 2, and its Laplacian is -u. */
  @ParameterizedTest
  @CsvSource({"true, taylor-hood", "false, taylor-hood", "false, q2-p1"})
  void beltramiFlowConvergesInSpace(boolean simplices, String element) {
    String velocity = vector(3, "sin(z) + cos(y)", "sin(x) + cos(z)", "sin(y) + cos(x)");
    checkSpace(
        cells -> Grids.unit(3, cells, simplices),
        2,
        velocity,
        vector(1, "-(sin(z) + cos(y))^2 - (sin(x) + cos(z))^2 - (sin(y) + cos(x))^2"),
        "density = 2, dynamic-viscosity = 2",
        "element = " + element,
        allSides(3, "velocity = " + velocity),
        "gravity = " + velocity);
  }

  /**
   * u = cos(2t) (y^2, x^2) and p = sin(3t) x lie in the spaces while the mesh moves affinely, so
   * all error is the integrator's. The force on all walls is the integral of grad p - mu laplace u.
   *
   * <p>The last case is a known limit: generalised-alpha holds continuity on the mesh at its stage,
   * so where the mesh moves and the step size jumps, the pressure is of first order.
   */
  @ParameterizedTest
  @CsvSource({
    "bdf2, 0, true, 2",
    "bdf2, 1, true, 2",
    "generalised-alpha, 0, true, 2",
    "generalised-alpha, 1, false, 2",
    "generalised-alpha, 1, true, 1"
  })
  void unevenStepsConvergeInTime(
      String integrator, int moving, boolean jumping, int pressureOrder) {
    String velocity = vector(2, "cos(2 * t) * y^2", "cos(2 * t) * x^2");
    double area = (1 + moving * 0.2 * StrictMath.sin(2)) * (1 + moving * 0.1 * StrictMath.sin(2));
    double[] force = {area * (StrictMath.sin(3) - StrictMath.cos(2)), -area * StrictMath.cos(2)};
    Orders.check(
        steps -> {
          Rig rig =
              Plan.fluid(
                      Grids.square(2),
                      FLUID,
                      "integrator = " + integrator,
                      "initial.velocity = " + velocity,
                      allSides(2, "velocity = " + velocity),
                      "body-force = "
                          + vector(
                              2,
                              "-4 * sin(2 * t) * y^2 + 4 * cos(2 * t)^2 * x^2 * y - cos(2 * t) + sin(3 * t)",
                              "-4 * sin(2 * t) * x^2 + 4 * cos(2 * t)^2 * x * y^2 - cos(2 * t)"))
                  .reads(
                      "mesh-displacement",
                      vector(
                          2,
                          moving + " * (0.2 * sin(2 * t) * x + 0.1 * t^2 * y)",
                          moving + " * 0.1 * sin(2 * t) * y"))
                  .start();
          if (jumping) {
            rig.unevenly(1, steps);
          } else {
            rig.gradually(1, steps);
          }
          double[] pressure = rig.errors("pressure", vector(1, "sin(3 * t) * x"));
          return new double[] {
            rig.error("velocity", velocity),
            Orders.spread(pressure),
            Vectors.norm(Vectors.sum(rig.force("left", "right", "bottom", "top"), -1, force))
          };
        },
        40,
        2,
        pressureOrder,
        pressureOrder);
  }

  /**
   * A piston that moves by d(t) carries a slug of mass 2, and feels -2 d''. The steps change
   * gradually: d is differentiated twice, so a jump in their size leaves a first-order force.
   */
  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void pistonFeelsTheAddedMassToSecondOrder(String integrator) {
    String stroke = vector(2, "0.1 * (sin(2 * t) + 1 - cos(2 * t))", "0");
    Orders.check(
        steps -> {
          Rig rig =
              Plan.fluid(
                      Grids.square(1),
                      FLUID,
                      "integrator = " + integrator,
                      "initial.velocity = [0.2, 0]",
                      "boundaries { top.slip = true, bottom.slip = true }")
                  .reads("mesh-displacement", stroke)
                  .reads("displacement", stroke, "left")
                  .writes("force", "left")
                  .start()
                  .gradually(1, steps);
          Sample force = rig.output("force@left");
          double exact =
              0.8 * (StrictMath.sin(2 * force.time()) - StrictMath.cos(2 * force.time()));
          double sum = IntStream.range(0, 3).mapToDouble(node -> force.values()[2 * node]).sum();
          return new double[] {
            rig.error("velocity", vector(2, "0.2 * (cos(2 * t) + sin(2 * t))", "0")),
            Math.abs(sum - exact)
          };
        },
        40,
        2,
        2);
  }

  /** The root is double, which adds 2^(1/100) to the observed factor. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5, 0.9})
  void unresolvedShearDecaysByTheSpectralRadius(double radius) {
    Rig rig =
        Plan.fluid(
                Grids.square(2),
                "density = 1, dynamic-viscosity = 1e7, integrator = generalised-alpha",
                "spectral-radius = " + radius,
                "initial.velocity = " + vector(2, "y * (1 - y)", "0"),
                "boundaries { top.no-slip = true, bottom.no-slip = true, left.velocity = [free, 0], right.velocity = [free, 0] }")
            .start();
    assertThat(Orders.decay(rig, own -> own.probe("velocity", 0.5, 0.5)[0]))
        .isCloseTo(radius, withinPercentage(1));
  }
}

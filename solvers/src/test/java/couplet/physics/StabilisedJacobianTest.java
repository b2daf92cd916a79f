package couplet.physics;

import static couplet.physics.Grids.vector;

import couplet.participant.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The derivatives of stabilised and axisymmetric flows equal finite differences. */
class StabilisedJacobianTest {
  private static final Step[] STEPS = {Step.between(0, 0.2), Step.between(0.2, 0.5)};

  /** The viscosity gives convection and diffusion like shares of the drag. */
  private static Plan flow(int dimension, boolean simplices, String... keys) {
    String motion =
        vector(
            dimension,
            "0.1 * t * sin(2 * y + x + z)",
            "y * (0.02 * x + 0.1 * t * cos(2 * x - z + 3 * y))",
            "0.1 * t * x * (y + z)");
    return Plan.fluid(
            Grids.small(dimension, simplices),
            "density = 1.3, dynamic-viscosity = 0.02",
            "body-force = " + vector(dimension, "sin(x + y) + t", "x * y - z", "cos(z + x * t)"),
            "gravity = " + vector(dimension, "y", "-2", "x"),
            "boundaries.left.velocity = " + vector(dimension, "y * y + t * x", "free", "z * y"),
            "boundaries.right { do-nothing = true, pressure = \"1 + y * x\" }",
            String.join("\n", keys))
        .reads("mesh-displacement", motion)
        .reads("displacement", motion, "top")
        .writes("force", "top");
  }

  @ParameterizedTest
  @CsvSource({
    "2, true, equal-order, false, bdf2",
    "2, false, equal-order, false, generalised-alpha",
    "3, true, equal-order, false, generalised-alpha",
    "3, false, equal-order, false, bdf2",
    "2, true, equal-order, true, generalised-alpha",
    "2, false, equal-order, true, bdf2",
    "2, true, taylor-hood, false, bdf2",
    "2, false, q2-p1, false, generalised-alpha",
    "3, false, taylor-hood, false, bdf2",
    "2, true, taylor-hood, true, generalised-alpha",
    "2, false, q2-p1, true, bdf2"
  })
  void stabilisedFlowOnAMovingMesh(
      int dimension, boolean simplices, String element, boolean axisymmetric, String integrator) {
    Plan plan =
        flow(
            dimension,
            simplices,
            "stabilisation = supg, element = " + element,
            "axisymmetric = " + axisymmetric,
            "integrator = " + integrator);
    FiniteDifferences.check(plan.start(), 1, STEPS);
  }

  @ParameterizedTest
  @CsvSource({"true, taylor-hood", "false, q2-p1"})
  void axisymmetricGalerkinFlowOnAMovingMesh(boolean simplices, String element) {
    Plan plan = flow(2, simplices, "axisymmetric = true, element = " + element);
    FiniteDifferences.check(plan.start(), 1, STEPS);
  }

  @ParameterizedTest
  @CsvSource({"2", "3"})
  void steadyEqualOrderFlow(int dimension) {
    FiniteDifferences.check(
        flow(dimension, false, "element = equal-order").steady().start(), 1, Step.STEADY);
  }
}

package couplet.physics;

import static couplet.physics.Grids.vector;

import couplet.participant.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every derivative equals finite differences, in the first step and in a longer second one. */
class JacobianTest {
  private static final Step[] STEPS = {Step.between(0, 0.2), Step.between(0.2, 0.5)};

  private static String motion(int dimension) {
    return vector(
        dimension,
        "0.1 * t * sin(2 * y + x + z)",
        "0.02 * x * y + 0.1 * t * cos(2 * x - z)",
        "0.1 * t * x * (y + z)");
  }

  private static String load(int dimension) {
    return vector(dimension, "sin(x + y) + t", "x * y - z", "cos(z + x * t)");
  }

  private static Plan flow(int dimension, boolean simplices, String... keys) {
    return Plan.fluid(
            Grids.small(dimension, simplices),
            "density = 1.3, dynamic-viscosity = 0.4",
            "body-force = " + load(dimension),
            "gravity = " + vector(dimension, "y", "-2", "x"),
            String.join("\n", keys))
        .reads("mesh-displacement", motion(dimension))
        .reads("displacement", motion(dimension), "bottom")
        .writes("force", "bottom");
  }

  @ParameterizedTest
  @CsvSource({
    "2, true, taylor-hood, bdf2",
    "2, true, taylor-hood, generalised-alpha",
    "2, false, taylor-hood, generalised-alpha",
    "2, false, q2-p1, bdf2",
    "2, false, q2-p1, generalised-alpha",
    "3, true, taylor-hood, generalised-alpha",
    "3, false, taylor-hood, bdf2",
    "3, false, q2-p1, generalised-alpha"
  })
  void openFlowOnAMovingMesh(int dimension, boolean simplices, String element, String integrator) {
    Plan plan =
        flow(
            dimension,
            simplices,
            "element = " + element,
            "integrator = " + integrator,
            "boundaries.left.velocity = " + vector(dimension, "y * y + t * x", "free", "z * y"),
            "boundaries.right { do-nothing = true, pressure = \"1 + y * x\" }",
            "boundaries.top { pressure = \"x * y + t\", traction = " + load(dimension) + " }",
            dimension == 3 ? "boundaries { back.slip = true, front.no-slip = true }" : "");
    FiniteDifferences.check(plan.writes("force", "right").writes("velocity").start(), 1, STEPS);
  }

  @ParameterizedTest
  @CsvSource({"true, taylor-hood, bdf2", "false, q2-p1, generalised-alpha"})
  void enclosedFlow(boolean simplices, String element, String integrator) {
    Plan plan =
        Plan.fluid(
                Grids.small(2, simplices),
                "density = 1.3, kinematic-viscosity = 0.4",
                "element = " + element,
                "integrator = " + integrator,
                "boundaries { left.slip = true, right.no-slip = true, top.velocity = "
                    + load(2)
                    + " }")
            .reads("mesh-displacement", motion(2))
            .reads("displacement", motion(2), "bottom")
            .writes("force", "top");
    FiniteDifferences.check(plan.monolithic().start(), 1, STEPS);
  }

  @Test
  void enclosedFlowThatLeavesItsLevelToTheCoupling() {
    Plan plan =
        flow(
            2,
            true,
            "integrator = generalised-alpha",
            "boundaries { left.slip = true, right.no-slip = true, top.no-slip = true }");
    FiniteDifferences.check(plan.feedsBack("[\"1 + t\"]").start(), 1, STEPS);
  }

  @Test
  void enclosedFlowWithoutACoupledWall() {
    Plan plan =
        Plan.fluid(
                Grids.skew(2),
                "density = 1.3, kinematic-viscosity = 0.4",
                "boundaries { left.slip = true, bottom.slip = true, right.no-slip = true, top.velocity = "
                    + load(2)
                    + " }")
            .reads("mesh-displacement", motion(2))
            .writes("force", "top");
    FiniteDifferences.check(plan.start(), 1, STEPS);
  }

  /** The cells' Reynolds numbers lie about the onset, and the flow enters and leaves at random. */
  @ParameterizedTest
  @CsvSource({
    "2, true, false, taylor-hood, 0.02",
    "2, false, true, taylor-hood, 0.02",
    "2, false, false, q2-p1, 0.0015",
    "3, true, false, taylor-hood, 0.03",
    "2, true, false, equal-order, 0.01"
  })
  void fastFlowBesideSlipWalls(
      int dimension, boolean simplices, boolean axisymmetric, String element, double viscosity) {
    String mesh =
        axisymmetric
            ? "box { from = [0, 0.5], to = [1, 1.5], cells = [2, 2] }"
            : Grids.small(dimension, simplices);
    Plan plan =
        Plan.fluid(
                mesh,
                "density = 1, dynamic-viscosity = " + viscosity,
                "element = " + element + ", axisymmetric = " + axisymmetric,
                "initial.velocity = " + vector(dimension, "0.3", "0.1 * x", "0"),
                "gravity = " + vector(dimension, "1 + t", "-2", "0"),
                "boundaries.top.slip = true",
                dimension == 3
                    ? "boundaries { back.slip = true, front.velocity = [free, free, 0] }"
                    : "")
            .reads("mesh-displacement", motion(dimension))
            .reads("displacement", motion(dimension), "bottom")
            .writes("force", "bottom")
            .writes("force", "top");
    FiniteDifferences.check(plan.start(), 1, STEPS);
  }

  @Test
  void heatWhereInterfacesMeet() {
    Plan plan =
        Plan.transport(
                Grids.skew(2),
                "density = 1, heat-capacity = 2, conductivity = 0.7, integrator = generalised-alpha",
                "boundaries.top.temperature = x")
            .reads("temperature", "[\"x + t\"]", "bottom")
            .writes("heat-flow", "bottom")
            .reads("temperature", "[y]", "left")
            .writes("heat-flow", "left")
            .reads("heat-flow", "[\"y * t\"]", "right");
    FiniteDifferences.check(plan.start(), 1, STEPS);
  }

  @Test
  void steadyFlow() {
    Plan plan =
        flow(
            2,
            false,
            "boundaries { left.no-slip = true, top.slip = true, right.do-nothing = true }");
    FiniteDifferences.check(plan.steady().start(), 1, Step.STEADY);
  }

  static Stream<Object[]> solids() {
    List<Object[]> cases = new ArrayList<>();
    List<String> laws = List.of("linear-elastic", "st-venant-kirchhoff", "neo-hookean");
    List<String> integrators = List.of("static", "newmark", "generalised-alpha");
    for (int law = 0; law < 3; law++) {
      for (int method = 0; method < 3; method++) {
        String keys =
            "material.law = " + laws.get(law) + ", integrator = " + integrators.get(method);
        cases.add(new Object[] {2, law == method, keys + ", plane = strain"});
        cases.add(new Object[] {2, law != method, keys + ", plane = stress"});
        cases.add(new Object[] {3, method == 1, keys + ", degree = " + (law == method ? 2 : 1)});
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("solids")
  void loadedSolid(int dimension, boolean simplices, String keys) {
    Plan plan =
        Plan.solid(
                Grids.small(dimension, simplices),
                keys,
                "material { density = 1.2, youngs-modulus = 5, poissons-ratio = 0.35 }",
                "body-force = " + load(dimension),
                "boundaries.left.displacement = " + vector(dimension, "0.01 * t", "free", "0"),
                "boundaries { bottom.slip = true, top.pressure = \"1 + x * y + t\", right.traction = "
                    + load(dimension)
                    + " }")
            .reads("force", load(dimension), "top")
            .writes("displacement", "top", "right");
    FiniteDifferences.check(plan.start(), 0.02, STEPS);
  }

  @ParameterizedTest
  @CsvSource({
    "2, true, harmonic",
    "2, false, pseudo-elastic",
    "3, false, harmonic",
    "3, true, pseudo-elastic"
  })
  void meshMotion(int dimension, boolean simplices, String method) {
    Plan plan =
        Plan.motion(
                Grids.small(dimension, simplices),
                "method = " + method,
                "boundaries { left.slip = true, top.displacement = " + motion(dimension) + " }")
            .reads("displacement", motion(dimension), "bottom");
    FiniteDifferences.check(plan.start(), 0.02, STEPS);
  }
}

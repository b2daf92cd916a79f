package couplet.physics;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.linalg.Workers;
import couplet.participant.InputException;
import couplet.participant.Linearisable;
import couplet.participant.NewtonSolver;
import couplet.participant.Step;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static final String MESH = Grids.square(2);
  private static final String FLUID =
      "density = 1, dynamic-viscosity = 1, boundaries.left.no-slip = true";
  private static final String SOLID =
      "material { density = 1, youngs-modulus = 1, poissons-ratio = 0.3 }";

  private static Plan plan(String kind, String keys) {
    return switch (kind) {
      case "fluid" -> Plan.fluid(MESH, FLUID, keys);
      case "solid" -> Plan.solid(MESH, SOLID, keys);
      default -> Plan.motion(MESH, keys);
    };
  }

  private static void assertRefused(Runnable action, String... words) {
    assertThatThrownBy(action::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words)
        .hasMessageMatching("(?s)(settings|plan.conf):\\d+: .*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solid  | material.poissons-ratio = 0.5                            | poissons-ratio
      solid  | material.youngs-modulus = -1                             | youngs-modulus
      solid  | material.shear-modulus = 1                               | exactly two
      solid  | material.poissons-ratio = null                           | exactly two
      solid  | material { poissons-ratio = null, shear-modulus = 0.3 }  | below 0.5
      solid  | material.density = null                                  | density
      solid  | degree = 3                                               | 1 or 2
      solid  | boundaries.lft.displacement = [0, 0]                     | Did you mean "left"
      solid  | boundaries.lft.pressure = 1                              | Did you mean "left"
      solid  | boundaries.left.displacement = [0, 0, 0]                 | 3 components
      solid  | boundaries.left.traction = [free, 0]                     | free component
      solid  | boundaries.left { displacement = [0, 0], slip = true }   | only one of
      solid  | region = domian                                          | Did you mean "domain"
      solid  | initial.velocity = ["1 / x", 0]                          | NaN or infinite
      fluid  | density = 0                                              | density
      fluid  | kinematic-viscosity = 1                                  | exactly one
      fluid  | dynamic-viscosity = null                                 | exactly one
      fluid  | boundaries.tpo.slip = true                               | no boundary "tpo"
      fluid  | boundaries.top.velocity = [1]                            | the mesh is 2D
      fluid  | gravity = [0, 0, -1]                                     | 3 components
      fluid  | boundaries.left.slip = true                              | only one of
      fluid  | boundaries.left.pressure = 1                             | no effect
      fluid  | region = water                                           | no region "water"
      motion | moves = nobody                                           | no participant "nobody"
      motion | boundaries.lid.slip = true                               | no boundary "lid"
      motion | boundaries.top.displacement = [0, 0, 0]                  | 3 components
      """)
  void impossibleSettingsAreRefusedBeforeTheFirstStep(String kind, String keys, String words) {
    assertRefused(plan(kind, keys)::start, words);
  }

  @ParameterizedTest
  @CsvSource({
    "fluid, displacement, velocity",
    "solid, force, displacement",
    "motion, displacement, displacement"
  })
  void unknownPortsAndProbesAreRefused(String kind, String input, String field) {
    assertRefused(plan(kind, "").reads("heat", "[0]", "top")::start, "no input \"heat\"", input);
    assertRefused(plan(kind, "").writes("heat", "top")::start, "no output \"heat\"");
    assertRefused(plan(kind, "").reads(input, "[0, 0]", "lid")::start, "no boundary \"lid\"");
    assertRefused(plan(kind, "").reads(input, "[0, 0]")::start, "on a boundary");
    Rig rig = plan(kind, "").start();
    assertRefused(() -> rig.probe("heat", 0.5, 0.5), "\"heat\"", field);
    assertRefused(() -> rig.probe(field, 1.5, 0.5), "outside");
    assertRefused(() -> rig.probe(field, 0.5), "probe \"point\"");
    assertRefused(() -> rig.probe(field), "probe \"point\"");
  }

  @Test
  void forceProbeNeedsBoundariesThatExist() {
    Rig rig = plan("fluid", "").start();
    assertRefused(rig::force, "\"on\"");
    assertRefused(() -> rig.force("lid"), "no boundary \"lid\"");
  }

  @Test
  void keysThatDoNotSuitTheMeshAreRefused() {
    assertRefused(
        Plan.fluid(Grids.unit(2, 2, true), FLUID, "element = q2-p1")::start, "taylor-hood");
    assertRefused(
        Plan.solid(Grids.unit(3, 1, false), SOLID, "plane = stress")::start, "2D meshes only");
  }

  @ParameterizedTest
  @CsvSource({"1, inflow", "-1, outflow"})
  void unbalancedEnclosedFlowIsRefused(int speed, String word) {
    Plan plan =
        plan(
            "fluid",
            "boundaries { top.slip = true, right.slip = true, bottom.velocity = [0, "
                + speed
                + "] }");
    assertRefused(plan::solve, "enclosed", "net " + word);

    // A monolithic run never calls solve.
    Linearisable fluid = plan.monolithic().start().participant();
    new NewtonSolver(fluid, Workers.SERIAL).solve(Step.STEADY, Map.of(), 1e-8);
    assertRefused(fluid::commit, "enclosed", "net " + word);
  }

  @Test
  void balloonHasNoSteadyPressure() {
    Plan plan =
        plan("fluid", "boundaries { top.slip = true, right.slip = true }")
            .reads("displacement", "[0, 0]", "bottom")
            .writes("force", "bottom");
    assertRefused(plan.steady()::start, "in time");
  }
}

package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Monolithic coupling of a fluid, its mesh and a solid, with both linear solvers. */
class MonolithicTest {
  /** A unit square of fluid on a layer of solid. The parameters are one metre and one kilogram. */
  private static final String LAYERS =
      """
      parameters { m = 1, kg = 1 }
      participants.fluid {
        type = navier-stokes, density = "kg / m^3", dynamic-viscosity = "0.1 * kg / m"
        mesh.box { from = [0, 0], to = [m, m], cells = [4, 3] }
      }
      participants.grid { type = mesh-motion, moves = fluid }
      participants.wall {
        type = solid
        mesh.box { from = [0, "-0.1 * m"], to = [m, 0], cells = [4, 1] }
        material { density = "2 * kg / m^3", youngs-modulus = "400 * kg / m", poissons-ratio = 0.3 }
        boundaries { left.displacement = [0, 0], right.displacement = [0, 0] }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = bottom }
        structure { participant = wall, boundary = top }
      }
      probes.wall { participant = wall, field = displacement, at = ["0.5 * m", 0] }
      probes.force { participant = fluid, field = force, on = bottom }
      coupling.tolerance = 1e-8
      time { step = 0.1, end = 0.5 }
      """;

  /** A flow along the wall, whose pressure bends it by about its thickness. */
  private static final String CHANNEL =
      LAYERS
          + """
          parameters.ramp = "sin(pi * t)^2"
          participants.fluid.boundaries {
            left.velocity = ["ramp * 4 * y * (1 - y / m)", 0]
            top.velocity = [0, 0]
            right.pressure = "ramp * 2 * kg / m"
          }
          """;

  /** The inflow 0.3 t through the top has nowhere to go. */
  private static final String BALLOON =
      LAYERS
          + """
          participants.fluid.boundaries {
            top.velocity = [0, "-0.3 * t * 6 * x * (1 - x)"]
            left.velocity = [0, 0], right.velocity = [0, 0]
          }
          time.step = 0.05
          """;

  private static Couplet monolithic(String scenario, String solver) {
    return Couplet.text(scenario)
        .threads(1)
        .set("coupling.scheme", "monolithic")
        .set("coupling.linear-solver", solver);
  }

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  private static void assertAgree(RunResult result, RunResult reference, String what) {
    for (String column : List.of("wall.x", "wall.y", "force.x", "force.y")) {
      double size = Arrays.stream(reference.probe(column)).map(Math::abs).max().orElseThrow();
      assertThat(result.probe(column))
          .as("%s, %s", what, column)
          .containsExactly(reference.probe(column), within(1e-6 * size));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.steady = true, parameters.ramp = 1",
        "participants.fluid.integrator = bdf2",
        "participants.fluid.integrator = generalised-alpha"
      })
  void allSchemesAgreeOnADeformingMesh(String variant) {
    String scenario = CHANNEL + variant;
    RunResult partitioned = completed(Couplet.text(scenario).threads(1));
    assertThat(partitioned.last("wall.y")).isLessThan(-0.05);
    assertAgree(completed(monolithic(scenario, "direct")), partitioned, "direct");
    for (String form : List.of("lower", "upper", "diagonal", "ldu")) {
      Couplet krylov = monolithic(scenario, "krylov").set("coupling.krylov.preconditioner", form);
      assertAgree(completed(krylov), partitioned, form);
    }
  }

  @Test
  void restartsChangeOnlyTheWork() {
    RunResult restarted =
        completed(monolithic(CHANNEL, "krylov").set("coupling.krylov.restart", 4));
    assertThat(restarted.meanLinearIterations()).isGreaterThan(4);
    assertAgree(restarted, completed(monolithic(CHANNEL, "direct")), "restarted");
  }

  /** The pressure of this flow is zero, so it has no size to be judged against. */
  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void shearLayerFollowsItsExactSolution(String solver) {
    ExactCase exact = ExactCase.shearLayer(2, false);
    RunResult result =
        exact
            .inSteps(0.025)
            .set("coupling.scheme", "monolithic")
            .set("coupling.linear-solver", solver)
            .run();
    // (omega dt)^2 = 0.025 is the size of a second-order error.
    assertThat(ExactCase.error(result, "wall.x", exact.displacement())).isLessThan(0.025);
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void balloonGrowsByTheVolumeThatWentIn(String solver) {
    StringBuilder scenario = new StringBuilder(BALLOON);
    for (int node = 0; node <= 8; node++) {
      scenario.append(
          "probes.n%s { participant = wall, field = displacement, at = [%s, 0] }\n"
              .formatted(node, node / 8.0));
    }
    RunResult result = completed(monolithic(scenario.toString(), solver));
    // The integral of -y dx along each quadratic edge, by Simpson's rule, which is exact for it.
    double gained = 0;
    for (int edge = 0; edge < 4; edge++) {
      double[] x = new double[3];
      double[] y = new double[3];
      for (int k = 0; k < 3; k++) {
        x[k] = (2 * edge + k) / 8.0 + result.last("n" + (2 * edge + k) + ".x");
        y[k] = result.last("n" + (2 * edge + k) + ".y");
      }
      gained -=
          (y[0] * (4 * x[1] - 3 * x[0] - x[2])
                  + 4 * y[1] * (x[2] - x[0])
                  + y[2] * (3 * x[2] - 4 * x[1] + x[0]))
              / 6;
    }
    assertThat(gained).isCloseTo(0.15 * 0.5 * 0.5, withinPercentage(0.1));
  }

  @Test
  void partitionedBalloonAgrees() {
    RunResult whole = completed(monolithic(BALLOON, "direct"));
    RunResult parted = completed(Couplet.text(BALLOON));
    whole
        .probes()
        .forEach(
            (column, history) ->
                assertThat(parted.last(column))
                    .as(column)
                    .isCloseTo(
                        whole.last(column), within(1e-4 * Math.abs(whole.last(column)) + 1e-9)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void millimetresAndGramsTakeTheSameIterations(String solver) {
    RunResult metres = completed(monolithic(CHANNEL, solver));
    RunResult millimetres =
        completed(monolithic(CHANNEL + "parameters { m = 1000, kg = 1000 }", solver));
    assertThat(millimetres.last("wall.y"))
        .isCloseTo(1000 * metres.last("wall.y"), withinPercentage(1e-4));
    assertThat(millimetres.steps().stream().map(StepRecord::iterations).toList())
        .isEqualTo(metres.steps().stream().map(StepRecord::iterations).toList());
    assertThat(millimetres.meanLinearIterations()).isEqualTo(metres.meanLinearIterations());
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void threadsDoNotChangeTheBytes(String solver, @TempDir Path folder) throws IOException {
    String scenario = CHANNEL + "participants.fluid.mesh.box.cells = [4, 40], time.end = 0.2";
    completed(monolithic(scenario, solver).out(folder.resolve("one")));
    completed(monolithic(scenario, solver).threads(2).out(folder.resolve("two")));
    assertThat(folder.resolve("two/probes.csv"))
        .hasSameBinaryContentAs(folder.resolve("one/probes.csv"));
    assertThat(
            Files.readString(folder.resolve("one/summary.json")).contains("mean_linear_iterations"))
        .isEqualTo(solver.equals("krylov"));
  }
}

package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.ParticipantType;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import couplet.testkit.Fault;
import couplet.testkit.LambdaParticipant;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetryTest {
  /** Three participants in a ring, each with y' = 1 in four substeps. */
  private static final String RING =
      """
      participants { a { type = ramp, substeps = 4 }, b.type = ramp, c.type = ramp }
      interfaces {
        ab { type = exchange, from { participant = a, field = y }, to { participant = b, field = y } }
        bc { type = exchange, from { participant = b, field = y }, to { participant = c, field = y } }
        ca { type = exchange, from { participant = c, field = y }, to { participant = a, field = y } }
      }
      time { step = 0.25, end = 1, max-retries = 3 }
      probes { a { participant = a, field = value }, b { participant = b, field = value }, c { participant = c, field = value } }
      """;

  /**
   * A soft strip under a sudden load. In a large step, its first iterate swings too far for the
   * fluid to hold it back.
   */
  private static final String CRUSH =
      """
      participants {
        fluid {
          type = navier-stokes, density = 1, dynamic-viscosity = 1
          mesh.box { from = [0, 0], to = [1, 0.1], cells = [6, 1] }
          boundaries.top.velocity = [0, 0]
        }
        grid { type = mesh-motion, moves = fluid }
        strip {
          type = solid
          mesh.box { from = [0, -0.05], to = [1, 0], cells = [6, 1] }
          material { density = 100, youngs-modulus = 1e3, poissons-ratio = 0.3 }
          boundaries { left.displacement = [0, 0], right.displacement = [0, 0], bottom.pressure = 40 }
        }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = bottom }
        structure { participant = strip, boundary = top }
      }
      coupling.accelerator { type = constant, relaxation = 0.2 }
      coupling { tolerance = 1e-4, max-iterations = 100 }
      time { step = 0.4, end = 0.4 }
      probes.middle { participant = strip, field = displacement, at = [0.5, 0] }
      """;

  private static final ParticipantType RAMP =
      LambdaParticipant.of("ramp", trial -> trial.out(trial.previous()[0] + trial.step().size()));

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "implicit-parallel", "explicit-serial"})
  void oneFailureMakesAllRepeatTheStepAndLeavesNoTrace(String scheme) {
    ParticipantType faulty =
        Fault.numerical("too fast").atParticipant("a").atTime(0.2).once().in(RAMP);
    faulty = Fault.nan("y").atParticipant("b").atTime(0.7).once().in(faulty);
    faulty = Fault.numerical("too fast").atParticipant("c").atTime(1).once().in(faulty);
    RunResult result = Couplet.text(RING).type(faulty).set("coupling.scheme", scheme).run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.probe("time")).containsExactly(0, 0.125, 0.25, 0.5, 0.625, 0.75, 0.875, 1);
    assertThat(result.steps()).map(StepRecord::rejections).containsExactly(1, 0, 0, 1, 0, 1, 0);
    for (String name : List.of("a", "b", "c")) {
      assertThat(result.probe(name)).containsExactly(result.probe("time"));
    }
  }

  @Test
  void failureAtTheSmallestStepEndsTheRunWithItsCause() {
    RunResult result =
        Couplet.text(RING).type(Fault.nan("y").atParticipant("b").atTime(0.7).in(RAMP)).run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message()).contains("\"b\"", "\"y\"", "smallest step");
    assertThat(result.last("time")).isEqualTo(0.6875);
  }

  @Test
  void scenarioThatFailsAtItsFixedStepShowsItsTrialAndFinishesWithRetries(@TempDir Path folder) {
    RunResult failed = Couplet.text(CRUSH).out(folder).run();
    assertThat(failed.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(failed.message()).contains("Step 1", "time.max-retries");
    assertThat(folder.resolve("fields/strip-failed.pvd")).exists();

    RunResult retried = Couplet.text(CRUSH).set("time.max-retries", 10).run();
    assertThat(retried.status()).as(retried.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(retried.last("time")).isEqualTo(0.4);
    assertThat(retried.steps().get(0).rejections()).isPositive();

    // The same steps, prescribed and solved monolithically, give the same answer.
    String sizes = "1";
    for (int i = retried.steps().size() - 1; i >= 0; i--) {
      StepRecord step = retried.steps().get(i);
      sizes = "if(t < " + (step.time() - step.dt() / 2) + ", " + step.dt() + ", " + sizes + ")";
    }
    RunResult direct =
        Couplet.text(CRUSH)
            .set("coupling.scheme", "monolithic")
            .set("time.step", '"' + sizes + '"')
            .run();
    assertThat(retried.last("middle.y")).isCloseTo(direct.last("middle.y"), withinPercentage(1));
  }

  @Test
  void errorControlWithoutEstimatesOrWithAnExplicitSchemeIsRefused() {
    Couplet adaptive = Couplet.text(RING).type(RAMP).set("time.adaptive.tolerance", 1e-4);
    assertThatThrownBy(adaptive::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no participant estimates");
    assertThatThrownBy(adaptive.set("coupling.scheme", "explicit-serial")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("explicit-serial");
  }
}

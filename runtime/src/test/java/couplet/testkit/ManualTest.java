package couplet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.participant.ParticipantType;
import couplet.run.RunResult;
import org.junit.jupiter.api.Test;

/** The examples of docs/testing-strategies.md. */
class ManualTest {
  static final ParticipantType SOURCE = LambdaParticipant.pointwise("source", level -> 1 - level);
  static final ParticipantType TANK =
      LambdaParticipant.withState(
          "tank",
          new double[] {0},
          trial -> {
            trial.state()[0] += trial.step().size() * trial.in();
            return trial.out(trial.state()[0]);
          });
  static final Couplet SCENARIO =
      Couplet.text(
              """
    participants { a.type = source, b.type = tank }
    interfaces.flow { type = exchange, from { participant = a, field = flow }, to { participant = b, field = flow } }
    interfaces.level { type = exchange, from { participant = b, field = level }, to { participant = a, field = level } }
    time { step = 0.1, end = 1 }
    probes.level { participant = b, field = value }
    """)
          .type(SOURCE)
          .type(TANK);

  @Test
  void aTankFromLambdasFillsAsBackwardEulerSays() {
    assertThat(SCENARIO.run().last("level")).isCloseTo(1 - Math.pow(1.1, -10), within(1e-6));
  }

  @Test
  void aSecantFromTheFirstStepServesTheLaterOnes() {
    FixedPoint.Result result =
        FixedPoint.of((step, x) -> new double[] {8 * step.end() - 7 * x[0]}, 0)
            .steps(3)
            .run("type = iqn-ils");
    assertThat(result.iterations()).containsExactly(3, 2, 2);
    assertThat(result.solution()[0]).isCloseTo(3, within(1e-9));
  }

  @Test
  void anInjectedNanEndsTheRunInItsStep() {
    RunResult result =
        SCENARIO.type(Fault.nan("level").atStep(3).atIteration(2).once().in(TANK)).run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.steps()).hasSize(2);
    assertThat(result.message()).contains("\"b\"", "\"level\"", "NaN");
  }

  @Test
  void lambdasKeepTheContract() {
    ParticipantContract.check(SCENARIO);
  }
}

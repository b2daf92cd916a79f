package couplet;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.run.RunResult;
import couplet.testkit.LambdaParticipant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplicitStartTest {
  private static final String SCENARIO =
      """
      participants { a.type = echo, b.type = square }
      interfaces {
        there { type = exchange, from { participant = a, field = x }, to { participant = b, field = x } }
        back { type = exchange, from { participant = b, field = y }, to { participant = a, field = y } }
      }
      time { step = 1, end = 4 }
      probes.echo { participant = a, field = value }
      """;

  /** The sender gives t^2, which no linear predictor guesses. */
  @ParameterizedTest
  @ValueSource(strings = {"explicit-serial", "explicit-parallel"})
  void aStepStartsFromWhatTheSenderGaveAndNotFromItsGuess(String scheme) {
    RunResult result = scenario().set("coupling.scheme", scheme).run();
    assertThat(result.probe("echo")).containsExactly(0, 0, 1, 4, 9);
  }

  /** The guesses are 0, 2, 7 and 14, and the second substep starts halfway between two of them. */
  @Test
  void substepsFollowTheGuessesOfAConsistentInputWhateverItsName() {
    RunResult result =
        scenario()
            .set("coupling", "{ scheme = explicit-serial, interpolation-degree = 1 }")
            .set("participants.a.substeps", 2)
            .run();
    assertThat(result.probe("echo")).containsExactly(0, 0, 1, 4.5, 10.5);
  }

  private static Couplet scenario() {
    return Couplet.text(SCENARIO)
        .type(
            LambdaParticipant.of(
                "echo", trial -> trial.out(trial.input().at(trial.step().start()))))
        .type(
            LambdaParticipant.of(
                "square", trial -> trial.out(trial.step().end() * trial.step().end())));
  }
}

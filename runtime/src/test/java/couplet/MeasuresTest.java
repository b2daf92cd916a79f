package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.InputException;
import couplet.run.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plain iteration of x = 1000 + x / 2 from 0 changes x by 1000 / 2^(n - 1) in iteration n, to 2000
 * (1 - 2^-n).
 */
class MeasuresTest {
  private static Couplet halving(String coupling) {
    return Toy.loop(call -> call.out(1000 + call.in() / 2))
        .set("time.steady", true)
        .set("coupling", "{ accelerator.type = none, " + coupling + " }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "absolute = 1 | 11",
        "relative = 0.01 | 7",
        "relative-to-first = 0.01 | 8",
        "absolute = 1, relative = 0.01 | 11",
        "absolute = 1, relative = 0.01, require = any | 7"
      })
  void stopsAtTheFirstIterationThatPasses(String limits, int iterations) {
    RunResult result = halving("measures.x { participant = b, field = x, " + limits + " }").run();
    assertThat(result.steps().get(0).iterations()).isEqualTo(iterations);
  }

  /** y is the guess of x, and so one iteration behind. */
  @ParameterizedTest
  @CsvSource({"all, 12", "any, 7"})
  void portsCombine(String require, int iterations) {
    RunResult result =
        halving(
                "measures { x { participant = b, field = x, relative = 0.01 }, y { participant = a, field = y, absolute = 1 } }")
            .set("coupling.require", require)
            .run();
    assertThat(result.steps().get(0).iterations()).isEqualTo(iterations);
  }

  @Test
  void failureNamesTheMeasure() {
    assertThat(
            halving(
                    "max-iterations = 3, measures.x { participant = b, field = x, relative-to-first = 0.01 }")
                .run()
                .message())
        .contains("2.50e-01 of its first change", "coupling.measures is 1.00e-02");
  }

  @Test
  void measureOfNothingIsRefused() {
    assertThatThrownBy(halving("measures.x { participant = b, field = y, absolute = 1 }")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Name one of");
    assertThatThrownBy(halving("measures.x { participant = b, field = x }")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("sets no limit");
  }
}

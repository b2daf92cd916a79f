package couplet.monolithic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.run.RunResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both linear solvers, on equations that can be solved on paper. */
class SmallSystemsTest {
  private static Couplet scenario(String text, String solver) {
    return Couplet.text(text).type(Cells.FACTORED).threads(1).set("coupling.linear-solver", solver);
  }

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  /** At t = 1: a = 2, b = 1, and the inputs 3 of a and -4 of b. */
  @ParameterizedTest
  @CsvSource({"direct, ldu", "krylov, ldu", "krylov, lower", "krylov, upper", "krylov, diagonal"})
  void outputsThatDependOnInputsFormALoop(String solver, String preconditioner) {
    String text =
        Cells.pair("square = 0.5, load = 0.5, through = -2", "own = 3, load = 3.5, through = -0.5");
    RunResult result =
        completed(scenario(text, solver).set("coupling.krylov.preconditioner", preconditioner));
    assertThat(result.last("a")).isCloseTo(2, within(1e-9));
    assertThat(result.last("b")).isCloseTo(1, within(1e-9));
  }

  /** a has 0 = 2 + b, and b has b = 6 + a. */
  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void onlyItsPartnerDeterminesAParticipant(String solver) {
    RunResult result = completed(scenario(Cells.pair("own = 0, load = 1", "load = 3"), solver));
    assertThat(result.last("a")).isCloseTo(-8, within(1e-9));
    assertThat(result.last("b")).isCloseTo(-2, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void singleParticipant(String solver) {
    String text =
        """
        participants.a { type = cells, square = 1, load = 3 }
        probes.a { participant = a, field = x }
        coupling { scheme = monolithic, tolerance = 1e-10 }
        time { step = 0.5, end = 1 }
        """;
    assertThat(completed(scenario(text, solver)).last("a")).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void systemAtRestTakesOneIteration(String solver) {
    RunResult result = completed(scenario(Cells.pair("square = 1", "own = 3"), solver));
    assertThat(result.meanIterations()).isEqualTo(1);
    assertThat(result.probe("a")).containsOnly(0);
  }

  /** a^2 + 2 a / 3 = -3.75 has no real root. */
  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void problemWithoutARootFailsWithItsHistory(String solver) {
    RunResult result = scenario(Cells.pair("square = 1, load = -3", "own = 3"), solver).run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message())
        .containsPattern("Newton's method (stalled|did not converge)")
        .containsPattern("Residual history: \\d\\.\\de.\\d\\d \\d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void oneIterationIsTooFew(String solver) {
    RunResult result =
        scenario(Cells.pair("square = 1, load = 3", "own = 3"), solver)
            .set("coupling.max-iterations", 1)
            .run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message()).contains("did not converge in 1 iteration");
  }
}

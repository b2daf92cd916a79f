package couplet.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program does before it connects, and after its socket is closed. */
@Tag("slow")
class StartAndExitTest {
  private static final String CLOCK =
      """
      class P(couplet.Participant):
          def __init__(self, setup): super().__init__({}, {"u": POINT}, {"u": [0.0]})
          def solve(self, state, step, inputs, accuracy):
              die_once_in_step_6(step)
              return {"u": [state["u"][0] + step.size]}
      """;

  private Scripts scripts;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    scripts = new Scripts(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"time.sleep(100)", "sys.exit('no licence is free')"})
  void aRestartThatFailsCostsOneAttempt(String fault) throws IOException {
    String once = "if not first_time('started') and first_time('restarted'): " + fault;
    RunResult result =
        scripts.run(CLOCK + once + "\ncouplet.run(P)").set("participants.p.start-timeout", 5).run();
    assertThat(result.last("u")).as(result.message()).isEqualTo(10);
    assertThat(result.recoveries()).isEqualTo(2);
  }

  /** It takes longer than a participant's close is waited for. */
  @Test
  void itMayFinishWritingAndItsFilesAreKept() throws IOException {
    scripts
        .run(CLOCK + "couplet.run(P); time.sleep(6); open('final.txt', 'w').write('complete')")
        .set("time.end", 2)
        .run();
    assertThat(scripts.results().resolve("programs/p").toFile().list())
        .containsExactly("final.txt");
    assertThat(scripts.results().resolve("programs/p/final.txt")).hasContent("complete");
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "time.sleep(100), 0.2, participants.p.exit-timeout",
    "sys.exit('disk full'), 60, disk full"
  })
  void aBadEndIsTold(String end, double seconds, String notice) throws IOException {
    scripts
        .run(CLOCK + "couplet.run(P); " + end)
        .set("time.end", 2)
        .set("participants.p.exit-timeout", seconds)
        .run();
    assertThat(scripts.notices()).singleElement().asString().contains(notice);
  }

  /** The first rank then waits for the second, as in a collective call. */
  @Test
  void twoRanksThatBothConnectAreToldThatOneMay() throws IOException {
    Couplet run =
        scripts.run(
            CLOCK + "P.solve = lambda *arguments: time.sleep(100)\nos.fork(); couplet.run(P)");
    assertThatThrownBy(run::run).isInstanceOf(InputException.class).hasMessageContaining("rank 0");
    assertThat(scripts.notices()).isEmpty();
  }
}

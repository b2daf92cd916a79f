package couplet.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.Warning;
import couplet.run.RunResult;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs whose u must be the time, and which keep it in an attribute. */
@Tag("slow")
class HiddenStateTest {
  private static final String HIDDEN =
      """
      class P(couplet.Participant):
          def __init__(self, setup):
              self.u = 0.0
              super().__init__({}, {"u": POINT}, {})
          def solve(self, state, step, inputs, accuracy):
              die_once_in_step_6(step)
              self.u += step.size
              return {}
          def output_values(self, state): return {"u": [self.u]}
      couplet.run(P)
      """;

  /** Its outputs are restored, but its next step starts from the attribute. */
  private static final String MIRRORED =
      HIDDEN
          .replace("}, {})", "}, {'u': 0})")
          .replace("return {}", "return {'u': self.u}")
          .replace("[self.u]", "state['u']");

  private static final String DECLARED =
      HIDDEN.replace("couplet.run", "P.can_save = False; couplet.run");

  private Scripts scripts;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    scripts = new Scripts(folder);
  }

  @Test
  void aRecoveryIsRefusedByTheOutputsAndKeepsTheRows() throws IOException {
    RunResult result = scripts.run(HIDDEN).run();
    assertThat(result.status()).isEqualTo(RunResult.Status.LOST);
    assertThat(result.message())
        .contains("exited with code 1", "back to step 4", "output \"u\" is 0.0 in place of 4.0");
    assertThat(result.probe("u")).containsExactly(0, 1, 2, 3, 4, 5);
    assertThatThrownBy(scripts.resume()::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("0.0 in place of 4.0");
    assertThat(scripts.results().resolve("probes.csv")).content().endsWith("5.0,5.0\n");
  }

  @Test
  void aProgramThatSaysSoRunsButIsNeverRestored() throws IOException {
    Couplet run = scripts.run(DECLARED).overwrite(true);
    assertThat(run.run().message()).contains("cannot save its state");
    assertThatThrownBy(scripts.resume()::run).hasMessageContaining("cannot save its state");
    assertThatThrownBy(run.set("participants.p.substeps", 2)::check)
        .hasMessageContaining("cannot take substeps");
    assertThat(run.run().last("u")).isEqualTo(10);
  }

  @Test
  void anAttributeThatTheOutputsDoNotShowIsNamed() throws IOException {
    assertThat(scripts.run(MIRRORED).run().warnings())
        .singleElement()
        .asString()
        .contains("without its variables u,");
  }

  @Test
  void aDiscardedTrialThatLeavesItsMarkIsFound() throws IOException {
    String failsOnce =
        MIRRORED.replace(
            "return {'u'",
            "if first_time('failed'): raise couplet.TrialFailed('no.')\n        return {'u'");
    RunResult result = scripts.run(failsOnce).set("time.end", 2).set("time.max-retries", 1).run();
    assertThat(result.warnings())
        .extracting(Warning::id)
        .containsExactly("participants.p:trial-changes-state");
  }

  @Test
  void anOutputMayFollowAChangedOption() throws IOException {
    String scaled =
        """
        class P(couplet.Participant):
            def __init__(self, setup):
                self.k = setup.options.get("k", 1)
                super().__init__({}, {"u": POINT}, {"t": 0})
            def solve(self, state, step, inputs, accuracy): return {"t": state["t"] + step.size}
            def output_values(self, state): return {"u": self.k * state["t"]}
        couplet.run(P)
        """;
    scripts.run(scaled).set("time.end", 4).run();
    assertThat(scripts.resume().set("time.end", 5).run().warnings()).isEmpty();
    assertThat(
            scripts.resume().set("time.end", 6).set("participants.p.options.k", 3).run().last("u"))
        .isEqualTo(18);
  }
}

package couplet.external;

import static couplet.external.Programs.decay;
import static couplet.external.Programs.faulty;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.linalg.Workers;
import couplet.participant.InputException;
import couplet.participant.Participant;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.run.RunResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Backward Euler divides u by 1 + 2 h in a step of size h. */
@Tag("slow")
class ProgramRunTest {
  private static double end(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.message()).isEmpty();
    return result.last("u");
  }

  @Test
  void substepsAreTakenAndRolledBack() {
    assertThat(end(decay().set("participants.p.substeps", 4)))
        .isCloseTo(Math.pow(1.25, -8), within(1e-15));
  }

  @Test
  void aFailedTrialIsRetriedFromAnIntactState() {
    assertThat(end(faulty("large-steps").set("time.max-retries", 2)))
        .isCloseTo(Math.pow(1.5, -4), within(1e-15));
  }

  @Test
  void itsEstimatesChooseTheSteps() {
    // Steps of h = sqrt(tolerance / 2) leave a relative error of 2 h, which is 1.4 %.
    assertThat(end(decay().set("time.step", 1e-3).set("time.adaptive.tolerance", 1e-4)))
        .isCloseTo(Math.exp(-2), within(0.02 * Math.exp(-2)));
  }

  @Test
  void aRunStartsFromAnEarlierResult(@TempDir Path folder) {
    assertThat(end(decay().out(folder))).isEqualTo(0.25);
    assertThat(
            end(
                decay()
                    .set(
                        "start-from",
                        "\"" + folder.resolve("checkpoints/step-000002.ckpt") + "\"")))
        .isEqualTo(0.0625);
  }

  @Test
  void anEarlierResultThatAppliesToNobodyIsRefused(@TempDir Path folder) {
    end(decay().out(folder));
    String renamed =
        Programs.decayText()
            .replace("participants.p", "participants.q")
            .replace("participant = p", "participant = q");
    assertThatThrownBy(
            Couplet.text(renamed, Programs.FILES)
                    .allowExternal(true)
                    .set("start-from", "\"" + folder.resolve("checkpoints/step-000002.ckpt") + "\"")
                ::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("none of this scenario's participants, but only: p.");
  }

  @Test
  void aProbeWithOtherColumnsIsRefusedOnResuming(@TempDir Path folder) {
    end(decay().out(folder));
    assertThatThrownBy(
            Couplet.resume(folder)
                    .allowExternal(true)
                    .set("time.end", 2)
                    .set("participants.p.options.fault", "wide")
                ::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("has the columns time, u,", "now give time, u.x, u.y.");
    assertThat(folder.resolve("probes.csv")).hasContent("time,u\n0.0,1.0\n0.5,0.5\n1.0,0.25\n");
  }

  @Test
  void limitsViewsAndWaveformsCross() {
    Participant participant =
        decay()
            .set("participants.p.options.limit", "\"1 / k^3\"")
            .read()
            .build("p", Workers.SERIAL)
            .participant();
    try {
      assertThat(participant.stepLimit()).isEqualTo(0.125);
      List<Sample> cubic =
          DoubleStream.of(-2, -1, 0, 1)
              .mapToObj(time -> new Sample(time, new double[] {time * time * time}))
              .toList();
      participant.solve(Step.between(0, 1), Map.of("load", new Waveform(cubic)), 1e-9);
      assertThat(participant.trialSnapshot().orElseThrow().fields().get(0).values()[0])
          .isCloseTo((1 + 0.125) / 3, within(1e-15));
      assertThat(participant.snapshot().orElseThrow().fields().get(0).values()).containsExactly(1);
    } finally {
      participant.close();
    }
  }

  @Test
  void optionsParametersAndFilesReachTheProgram() {
    assertThatThrownBy(
            faulty("tell")
                    .set("participants.p.options.deep.list", "[1, \"3 * k\"]")
                    .set("participants.p.options.word", "steel")
                    .set("participants.p.files", "[decay.py, data/a.txt, ../../b.txt]")
                ::run)
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("([1.0, 6.0], 'steel', 2.0) ['b.txt', 'data/a.txt', 'decay.py']");
  }
}

package couplet.testkit;

import static couplet.testkit.ManualTest.SCENARIO;
import static couplet.testkit.ManualTest.SOURCE;
import static couplet.testkit.ManualTest.TANK;
import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import couplet.participant.ParticipantType;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FaultTest {
  @Test
  void aTimeThatRoundOffMissesStrikesInItsOwnStep() {
    for (int step : new int[] {3, 6, 7}) {
      RunResult result = SCENARIO.type(Fault.numerical("burst").atTime(step / 10.0).in(TANK)).run();
      assertThat(result.message()).contains("burst");
      assertThat(result.steps()).hasSize(step - 1);
    }
  }

  @Test
  void onceSparesTheNextRunAndAlwaysDoesNot() {
    Fault fault = Fault.throwing(() -> new IllegalStateException("gone")).atStep(2);
    Couplet unrecovered = SCENARIO.set("recovery.max-attempts", 0);
    Couplet once = unrecovered.type(fault.once().in(TANK));
    Couplet always = unrecovered.type(fault.in(TANK));
    assertThat(Stream.of(once, once, always, always).map(run -> run.run().status()))
        .containsExactly(
            RunResult.Status.LOST,
            RunResult.Status.COMPLETED,
            RunResult.Status.LOST,
            RunResult.Status.LOST);
  }

  @Test
  void delaysAndFaultsElsewhereChangeNoValue() {
    ParticipantType slow = Fault.delay(Duration.ofMillis(2)).atIteration(1).in(TANK);
    ParticipantType spared =
        Fault.numerical("no").atIteration(40).in(Fault.numerical("no").atParticipant("a").in(slow));
    assertThat(SCENARIO.type(spared).run().probe("level"))
        .containsExactly(SCENARIO.run().probe("level"));
    ParticipantContract.check(SCENARIO.type(spared));
  }

  @Test
  void aFaultReachesAMonolithicRun() {
    RunResult result =
        SCENARIO
            .set("coupling.scheme", "monolithic")
            .type(Cubic.as(SOURCE))
            .type(Fault.nan("level").atStep(2).in(Cubic.as(TANK)))
            .run();
    assertThat(result.steps()).hasSize(1);
    assertThat(result.message()).contains("NaN", "level");
  }

  @Test
  void aMisspeltOutputDoesNotPassInSilence() {
    assertThat(SCENARIO.type(Fault.nan("levl").in(TANK)).run().message())
        .contains("levl", "[level]");
  }

  @Test
  void solverCallsAreOneForEachIterationOfALoop() {
    RunResult result = SCENARIO.run();
    long iterations = result.steps().stream().mapToInt(StepRecord::iterations).sum();
    assertThat(result.solverCalls()).isEqualTo(Map.of("a", iterations, "b", iterations));
  }
}

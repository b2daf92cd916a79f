package couplet.time;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ClockTest {
  private static List<Step> steps(Clock clock, double size) {
    List<Step> steps = new ArrayList<>();
    while (!clock.finished()) {
      steps.add(clock.propose(size));
      clock.advance(steps.get(steps.size() - 1));
    }
    return steps;
  }

  @Test
  void hundredthsEndAtTheirDecimals() {
    List<Step> steps = steps(new Clock(0, 5), 0.01);
    assertThat(steps.stream().map(Step::end))
        .containsExactlyElementsOf(IntStream.rangeClosed(1, 500).mapToObj(i -> i / 100.0).toList());
    assertThat(steps).allMatch(step -> step.size() == 0.01);
  }

  @Test
  void lastStepIsCutToTheEnd() {
    assertThat(steps(new Clock(0, 1), 0.3)).hasSize(4).endsWith(new Step(0.9, 1, 0.1));
  }

  @Test
  void manySubstepsFillALateStep() {
    assertThat(steps(new Clock(1000.2, 1000.4), 0.2 / 6400)).hasSize(6400);
  }

  @Property(seed = "1", tries = 200)
  void wholeFractionOfTheEndLeavesNoSliver(
      @ForAll @IntRange(min = 1, max = 700) int count,
      @ForAll @IntRange(min = 1, max = 999) int sevenths) {
    double end = sevenths / 7.0;
    List<Step> steps = steps(new Clock(0, end), end / count);
    assertThat(steps).hasSize(count).allMatch(step -> step.size() == end / count);
    assertThat(steps.get(count - 1).end()).isEqualTo(end);
  }

  @Test
  void restoredLoopGoesOnWithTheSameSteps() {
    Supplier<StepLoop> loops =
        () ->
            new StepLoop(
                new PrescribedTimeline(1, OutputTimes.NONE, time -> 1 / 70.0, 0),
                FrameSchedule.NEVER);
    StepLoop first = loops.get();
    for (int i = 0; i < 33; i++) {
      first.accept(first.attempt(1));
    }
    StepLoop second = loops.get();
    second.restore(first.save());
    while (!first.finished()) {
      StepLoop.Attempt attempt = first.attempt(1);
      assertThat(second.attempt(1)).isEqualTo(attempt);
      first.accept(attempt);
      second.accept(attempt);
    }
    assertThat(second.accepted()).isEqualTo(70);
  }
}

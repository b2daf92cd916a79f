package couplet.time;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.ErrorEstimate;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepChoiceTest {
  private static final OutputTimes OUTPUTS = new OutputTimes(new double[] {0.123, 0.9}, 0.3);

  private static Timeline timeline(String keys, OutputTimes outputs) {
    return TimePlan.read(Settings.parse(keys), outputs, Map.of("strict", 1e-6)).timeline().get();
  }

  /**
   * A participant whose field has size one and whose error is a constant times the cube of the
   * step.
   */
  private static SortedMap<String, List<ErrorEstimate>> cubic(
      String participant, double constant, Step step) {
    return new TreeMap<>(
        Map.of(
            participant,
            List.of(new ErrorEstimate("field", constant * Math.pow(step.size(), 3), 1, 2))));
  }

  private static List<Step> run(
      Timeline timeline, Function<Step, SortedMap<String, List<ErrorEstimate>>> estimates) {
    List<Step> steps = new ArrayList<>();
    int rejections = 0;
    while (!timeline.finished()) {
      Step step = timeline.propose(Double.POSITIVE_INFINITY);
      if (timeline.judge(step, estimates.apply(step)).isPresent()) {
        assertThat(timeline.shrink(step, rejections++)).isEmpty();
      } else {
        timeline.accept(step);
        steps.add(step);
        rejections = 0;
      }
    }
    return steps;
  }

  @Property(seed = "7", tries = 60)
  void stepsLandOnEveryOutputTimeWithoutSlivers(
      @ForAll @DoubleRange(min = 1, max = 1e4) double constant) {
    List<Step> steps =
        run(
            timeline("end = 1, adaptive.tolerance = 1e-4", OUTPUTS),
            step -> cubic("a", constant, step));
    assertThat(steps).map(Step::end).contains(0.123, 0.3, 0.6, 0.9).endsWith(1.0);
    for (int i = 1; i < steps.size(); i++) {
      assertThat(steps.get(i).start()).isEqualTo(steps.get(i - 1).end());
      assertThat(steps.get(i).size() / steps.get(i - 1).size()).isBetween(0.49, 2.0);
      assertThat(constant * Math.pow(steps.get(i).size(), 3)).isLessThanOrEqualTo(1e-4);
    }
  }

  @Test
  void smallestProposalWinsAndAParticipantMayHaveItsOwnTolerance() {
    List<Step> steps =
        run(
            timeline("end = 1, adaptive.tolerance = 1e-3", OutputTimes.NONE),
            step -> {
              SortedMap<String, List<ErrorEstimate>> both = cubic("loose", 100, step);
              both.putAll(cubic("strict", 1, step));
              return both;
            });
    // The strict one allows 0.01; the safety factor and the least growth take up to 32 % off that.
    assertThat(steps.get(steps.size() / 2).size()).isBetween(0.0068, 0.0085 + 1e-12);
  }

  @Test
  void suddenEventIsMetByRepeatsAndLeftBehindAgain() {
    List<Step> steps =
        run(
            timeline("end = 1, adaptive.tolerance = 1e-4", OutputTimes.NONE),
            step -> cubic("a", step.end() > 0.5 && step.start() < 0.51 ? 1e8 : 0, step));
    assertThat(steps)
        .filteredOn(step -> step.end() > 0.5 && step.start() < 0.51)
        .allMatch(step -> step.size() <= 1e-4);
    assertThat(steps.get(steps.size() - 3).size()).isEqualTo(0.02);
  }

  /** At a tolerance of 1e-6, a run of second order gathers an error of 1e-4. */
  @ParameterizedTest
  @CsvSource({"5e-5, true", "2e-4, false"})
  void errorThatARepeatDoesNotReducePassesOnlyBelowThatOfTheWholeRun(double error, boolean passes) {
    Timeline timeline = timeline("end = 1, adaptive.tolerance = 1e-6", OutputTimes.NONE);
    assertThat(passes(timeline, 0)).isTrue();
    assertThat(passes(timeline, error)).isFalse();
    assertThat(passes(timeline, error)).isEqualTo(passes);
  }

  @Test
  void inheritedErrorHoldsTheStepForFiveStepsAlsoThroughARestore() {
    String keys = "end = 1, adaptive.tolerance = 1e-6";
    Timeline timeline = timeline(keys, OutputTimes.NONE);
    assertThat(passes(timeline, 0)).isTrue();
    assertThat(passes(timeline, 2e-6)).isFalse();
    double size = timeline.propose(1).size();
    for (int step = 0; step < 5; step++) {
      assertThat(timeline.propose(1).size()).isEqualTo(size);
      assertThat(passes(timeline, 2e-6)).isTrue();
      Timeline restored = timeline(keys, OutputTimes.NONE);
      restored.restore(timeline.save());
      timeline = restored;
    }
    assertThat(passes(timeline, 2e-6)).isFalse();
  }

  /** Makes one try with an error, whatever its size. */
  private static boolean passes(Timeline timeline, double error) {
    Step step = timeline.propose(1);
    boolean passes =
        timeline.judge(step, cubic("a", error / Math.pow(step.size(), 3), step)).isEmpty();
    if (passes) {
      timeline.accept(step);
    } else {
      assertThat(timeline.shrink(step, 0)).isEmpty();
    }
    return passes;
  }

  @Test
  void estimateThatIsNotANumberRejectsTheStep() {
    Timeline timeline = timeline("end = 1, adaptive.tolerance = 1e-4", OutputTimes.NONE);
    Step step = timeline.propose(1);
    assertThat(timeline.judge(step, cubic("a", Double.NaN, step))).isPresent();
  }

  @Test
  void repeatsEndAtTheSmallestStepOrAtTheirCap() {
    Timeline timeline =
        timeline(
            "end = 1, max-retries = 2, adaptive { tolerance = 1e-4, min-step = 1e-7 }",
            OutputTimes.NONE);
    assertThat(timeline.shrink(Step.between(0, 1e-7), 0).orElseThrow()).contains("min-step");
    assertThat(timeline.shrink(Step.between(0, 1e-3), 2).orElseThrow())
        .contains("time.max-retries");
  }

  @Test
  void errorControlTakesOverWhereTheHalvedStepsStopped() {
    Timeline fixed = timeline("end = 1, step = 0.5, max-retries = 2", OutputTimes.NONE);
    fixed.shrink(fixed.propose(1), 0);
    fixed.accept(fixed.propose(1));
    Timeline adaptive = timeline("end = 1, adaptive.tolerance = 1e-4", OutputTimes.NONE);
    adaptive.restore(fixed.save());
    assertThat(adaptive.propose(1).start()).isEqualTo(0.25);
  }

  @Test
  void fixedStepsAreCutAtOutputTimes() {
    assertThat(run(timeline("end = 1, step = 0.25", OUTPUTS), step -> new TreeMap<>()))
        .map(Step::end)
        .containsExactly(0.123, 0.3, 0.55, 0.6, 0.85, 0.9, 1.0);
  }

  @Property(seed = "11", tries = 100)
  void retriedFixedStepsKeepTheirGridAlsoThroughARestore(@ForAll long seed) {
    Random random = new Random(seed);
    String keys = "end = 1, step = 0.1, max-retries = 4";
    Timeline timeline = timeline(keys, OutputTimes.NONE);
    List<Double> times = new ArrayList<>(List.of(0.0));
    while (!timeline.finished()) {
      Step step = timeline.propose(1);
      assertThat(step.start()).isEqualTo(times.get(times.size() - 1));
      assertThat(step.size()).isBetween(0.1 / 16, 0.1);
      if (random.nextInt(3) > 0 || timeline.shrink(step, 0).isPresent()) {
        timeline.accept(step);
        times.add(step.end());
        Timeline restored = timeline(keys, OutputTimes.NONE);
        restored.restore(timeline.save());
        assertThat(restored.finished()).isEqualTo(timeline.finished());
        if (!timeline.finished()) {
          assertThat(restored.propose(1)).isEqualTo(timeline.propose(1));
        }
      }
    }
    assertThat(times).contains(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0);
  }
}

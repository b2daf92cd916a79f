package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.coupling.host.ParticipantHost;
import couplet.linalg.Workers;
import couplet.participant.InputException;
import couplet.participant.InputFiles;
import couplet.participant.NumericalException;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import couplet.scenario.ScenarioSource;
import couplet.time.Clock;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubcyclingTest {
  private static final Toy ECHO =
      new Toy("echo", call -> call.input().samples().stream().skip(1).toList());

  /** y' = 1 + x - y with x = y, so y = t. */
  private static final Toy RAMP =
      new Toy(
          "ramp",
          call ->
              call.out(
                  (call.state()[0] + call.step().size() * (1 + call.in()))
                      / (1 + call.step().size())));

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "implicit-parallel"})
  void trialsLeaveNoTraces(String scheme) {
    RunResult result =
        Toy.loop(ECHO, RAMP)
            .set("participants.b.substeps", 4)
            .set("coupling", "{ tolerance = 1e-11, predictor = constant, scheme = " + scheme + " }")
            .run();
    assertThat(result.steps()).hasSize(10).allMatch(step -> step.iterations() > 1);
    assertThat(result.probe("x")).hasSize(11).containsExactly(result.probe("time"), within(1e-10));
  }

  @Test
  void thousandsOfSubstepsAreCountedExactly() {
    RunResult result =
        Toy.loop(ECHO, new Toy("count", call -> call.out(call.state()[0] + 1)))
            .set("participants.b.substeps", 6400)
            .set("coupling.scheme", "explicit-serial")
            .set("time", "{ step = 0.2, end = 0.6 }")
            .run();
    assertThat(result.probe("x")).containsExactly(0, 6400, 12800, 19200);
  }

  @Property(seed = "3", tries = 100)
  void substepsFillTheirStepWithoutGaps(
      @ForAll @IntRange(min = 1, max = 7000) int count,
      @ForAll @IntRange(min = 0, max = 100000) int sevenths) {
    Step step = new Clock(sevenths / 7.0, 1e6).propose(0.2);
    List<Step> parts =
        IntStream.range(0, count).mapToObj(k -> Clock.substep(step, k, count)).toList();
    assertThat(parts).allMatch(part -> part.end() > part.start() && part.size() == 0.2 / count);
    assertThat(IntStream.range(1, count))
        .allMatch(k -> parts.get(k).start() == parts.get(k - 1).end());
    assertThat(List.of(parts.get(0).start(), parts.get(count - 1).end()))
        .containsExactly(step.start(), step.end());
  }

  @ParameterizedTest
  @CsvSource({"1, 1, true", "1, 2, false", "2, 2, true", "2, 3, false", "3, 3, true"})
  void inputIsExactUpToTheInterpolationDegreeOnUnevenSteps(int degree, int power, boolean exact) {
    Toy error =
        new Toy(
            "error",
            call ->
                call.out(
                    call.step().start() < 0.4
                        ? 0
                        : Math.max(
                            call.state()[0],
                            Math.abs(call.in() - Math.pow(call.step().end(), power)))));
    double[] errors =
        Couplet.text(
                """
                participants { a.type = power, b { type = error, substeps = 3 } }
                time { step = "0.1 + t / 10", end = 1 }
                probes.error { participant = b, field = value }
                """
                    + Toy.exchange("a", "b", "x"))
            .type(new Toy("power", call -> call.out(Math.pow(call.step().end(), power))))
            .type(error)
            .set("coupling.interpolation-degree", degree)
            .run()
            .probe("error");
    assertThat(errors[errors.length - 1] < 1e-13).isEqualTo(exact);
  }

  @ParameterizedTest
  @CsvSource({"held, 0.975", "ramped, 1"})
  void loadIsHeldAroundTheMiddleOfTheStepUnlessToldOtherwise(String loads, double last) {
    RunResult result =
        Couplet.text(
                """
                participants { a.type = clock, b { type = copy, substeps = 2 } }
                time { step = 0.1, end = 1 }
                probes.force { participant = b, field = value }
                """
                    + Toy.exchange("a", "b", "force"))
            .type(new Toy("clock", call -> call.out(call.step().end())))
            .type(Toy.of("copy", force -> force))
            .set("participants.b.substep-loads", loads)
            .run();
    assertThat(result.probe("force")[10]).isCloseTo(last, within(1e-12));
  }

  @Test
  void stepLimitBindsTheSubstep() {
    assertThat(
            Toy.loop(ECHO, RAMP)
                .set("participants.b", "{ substeps = 4, limit = 0.0125 }")
                .run()
                .steps())
        .hasSize(20);
  }

  @Test
  void monolithicRunRefusesSubsteps() {
    assertThatThrownBy(
            Toy.loop(ECHO, RAMP)
                    .set("participants.b.substeps", 2)
                    .set("coupling.scheme", "monolithic")
                ::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("substeps = 2");
  }

  /** Integrates its input, and fails on a negative one. */
  private static ParticipantHost host() {
    Toy sum =
        new Toy(
            "sum",
            call -> {
              if (call.in() < 0) {
                throw new NumericalException("negative");
              }
              return call.out(call.state()[0] + call.in());
            });
    String text =
        "participants { a.type = echo, b { type = sum, substeps = 4 } }, time { step = 1, end = 9 }\n"
            + Toy.exchange("a", "b", "x")
            + Toy.exchange("b", "a", "y");
    ScenarioSource source =
        new ScenarioSource("scenario.conf", InputFiles.in(Path.of("")), Optional.of(text));
    ParticipantHost host =
        Scenario.read(source, List.of(), List.of(ECHO, sum)).build("b", Workers.of(1));
    host.initialise(input(0, 1), input(0, 2));
    return host;
  }

  private static Map<String, List<Sample>> input(double time, double value) {
    return Map.of("x", List.of(new Sample(time, new double[] {value})));
  }

  private static double[] solve(ParticipantHost host, int step, double value) {
    return host.solve(Step.between(step, step + 1), input(step + 1, value), 1e-8).get("y").stream()
        .mapToDouble(sample -> sample.values()[0])
        .toArray();
  }

  @Property(seed = "5", tries = 10)
  void failedTrialsAndRestoresChangeNothing(@ForAll long seed) {
    Random random = new Random(seed);
    ParticipantHost plain = host();
    ParticipantHost troubled = host();
    for (int step = 0; step < 5; step++) {
      ParticipantHost restored = host();
      restored.restore(troubled.save());
      troubled = restored;
      int now = step;
      assertThatThrownBy(() -> solve(restored, now, -0.01)).isInstanceOf(NumericalException.class);
      solve(troubled, step, 7);
      assertThat(troubled.participant().snapshot().orElseThrow().fields().get(0).values())
          .containsExactly(plain.participant().snapshot().orElseThrow().fields().get(0).values());
      double value = 2 + random.nextDouble();
      assertThat(solve(troubled, step, value)).containsExactly(solve(plain, step, value));
      plain.commit();
      troubled.commit();
    }
  }
}

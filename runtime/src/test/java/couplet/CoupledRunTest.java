package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Sample;
import couplet.run.RunResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class CoupledRunTest {
  @ParameterizedTest
  @ValueSource(strings = {"none", "constant", "aitken", "iqn-ils"})
  void systemAtRestTakesOneIterationAndThenFollowsARamp(String accelerator) {
    RunResult result =
        Toy.loop(call -> call.out(-0.5 * call.in() + Math.max(0, call.step().end() - 0.5)))
            .set("coupling.accelerator.type", accelerator)
            .run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.steps().subList(0, 5)).allMatch(step -> step.iterations() == 1);
    assertThat(result.last("x")).isCloseTo(0.5 / 1.5, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "constant", "aitken", "iqn-ils"})
  void constantOutputConverges(String accelerator) {
    RunResult result =
        Toy.loop(call -> call.out(3))
            .set("coupling.accelerator.type", accelerator)
            .set("time.steady", true)
            .run();
    assertThat(result.probe("x")).containsExactly(3);
    assertThat(result.last("y")).isCloseTo(3, within(3e-6));
  }

  @Test
  void affineMapTakesTwoEvaluationsAStepOnceItIsLearnt() {
    RunResult result =
        Toy.loop(
                call -> {
                  double[] x = call.input().newest();
                  double t = call.step().end();
                  return call.out(
                      -2 * x[0] + x[1] + Math.sin(9 * t),
                      0.5 * x[0] - 3 * x[1] + x[2] + Math.cos(14 * t),
                      x[0] - 1.5 * x[2] + Math.sin(23 * t));
                })
            .set("participants.a.points", "[0, 1, 2]")
            .set("participants.b.points", "[0, 1, 2]")
            .run();
    assertThat(result.steps()).hasSize(10);
    assertThat(result.steps().subList(1, 10)).allMatch(step -> step.iterations() == 2);
  }

  @Test
  void chainSolvesEachOnceAStepAndPassesOnRefreshedInitialOutputs() {
    AtomicInteger solves = new AtomicInteger();
    Set<Double> accuracies = new ConcurrentSkipListSet<>();
    RunResult result =
        Couplet.text(
                """
        participants { z { type = source, initial = 7 }, m.type = twice, a.type = twice }
        time { step = 0.5, end = 1 }
        probes.end { participant = a, field = value }
        """
                    + Toy.exchange("z", "m", "start")
                    + Toy.exchange("m", "a", "start"))
            .type(new Toy("source", call -> call.out(call.step().end())))
            .type(
                new Toy(
                    "twice",
                    call -> {
                      solves.incrementAndGet();
                      accuracies.add(call.accuracy());
                      return call.out(2 * call.in());
                    }))
            .run();
    assertThat(result.probe("end")).containsExactly(7, 2, 4);
    assertThat(solves).hasValue(4);
    assertThat(accuracies).containsExactly(1e-8);
  }

  @Test
  void participantsOutsideALoopSolveOnceAndForcesAddUpAtOneTime() {
    AtomicInteger outside = new AtomicInteger();
    RunResult result =
        Couplet.text(
                """
        participants { load.type = load, spring.type = spring, wall.type = wall, gauge.type = gauge }
        time { step = 0.25, end = 1 }
        probes.x { participant = gauge, field = value }
        """
                    + Toy.exchange("load", "wall", "force")
                    + Toy.exchange("spring", "wall", "force")
                    + Toy.exchange("wall", "spring", "x")
                    + Toy.exchange("wall", "gauge", "x"))
            .type(
                new Toy(
                    "load",
                    call -> {
                      outside.incrementAndGet();
                      return List.of(
                          new Sample(call.step().at(0.6), new double[] {8 * call.step().at(0.6)}));
                    }))
            .type(Toy.of("spring", x -> -3 * x))
            .type(new Toy("wall", call -> call.out(call.input().at(call.step().end()))))
            .type(
                new Toy(
                    "gauge",
                    call -> {
                      outside.incrementAndGet();
                      return call.out(call.in());
                    }))
            .run();
    assertThat(result.probe("x")).containsExactly(new double[] {0, 0.5, 1, 1.5, 2}, within(1e-9));
    assertThat(outside).hasValue(8);
  }

  @Test
  void fluidStructureRingRunsGridFluidStructureOnShuffledPoints() {
    List<String> order = Collections.synchronizedList(new ArrayList<>());
    RunResult result =
        Couplet.text(
                """
        participants {
          a { type = structure, points = [3, 1, 2] }
          b { type = fluid, points = [1, 2, 3] }
          c { type = grid, moves = b, points = [2, 3, 1] }
        }
        interfaces.wet {
          type = fluid-structure
          fluid { participant = b, boundary = [top, side] }
          structure { participant = a, boundary = skin }
        }
        time.steady = true
        probes.d { participant = a, field = value }
        """)
            .type(
                new Toy(
                    "grid",
                    call -> {
                      order.add("grid");
                      return call.out(call.inputs().get("displacement@side+top").newest());
                    }))
            .type(
                new Toy(
                    "fluid",
                    call -> {
                      order.add("fluid");
                      double[] wall = call.inputs().get("displacement@side+top").newest();
                      double[] mesh = call.inputs().get("mesh-displacement").newest();
                      return call.out(
                          IntStream.range(0, 3)
                              .mapToDouble(i -> call.points()[i] - wall[i] - 2 * mesh[i])
                              .toArray());
                    }))
            .type(
                new Toy(
                    "structure",
                    call -> {
                      order.add("structure");
                      return call.out(call.inputs().get("force@skin").newest());
                    }))
            .run();
    assertThat(order).startsWith("grid", "fluid", "structure", "grid");
    assertThat(new double[] {result.last("d.x"), result.last("d.y"), result.last("d.z")})
        .containsExactly(new double[] {0.75, 0.25, 0.5}, within(1e-9));
    assertThat(result.unknowns()).isEqualTo(9);
  }

  @Test
  void trialsOfASubcyclingParticipantLeaveNoTraces() {
    // y' = 1 + x - y in four substeps and x = y, so y = t. All four samples are lagged.
    Toy substeps =
        new Toy(
            "substeps",
            call -> {
              List<Sample> samples = new ArrayList<>();
              double y = call.state()[0];
              double size = call.step().size() / 4;
              for (int k = 1; k <= 4; k++) {
                double time = call.step().at(k / 4.0);
                y = (y + size * (1 + call.input().at(time)[0])) / (1 + size);
                samples.add(new Sample(time, new double[] {y}));
              }
              return samples;
            });
    Toy echo = new Toy("echo", call -> call.input().samples().stream().skip(1).toList());
    RunResult result =
        Toy.loop(echo, substeps)
            .set("coupling", "{ tolerance = 1e-11, predictor = constant }")
            .run();
    assertThat(result.steps()).hasSize(10).allMatch(step -> step.iterations() > 1);
    assertThat(result.probe("x")).containsExactly(result.probe("time"), within(1e-10));
  }

  @Test
  void trapezoidalRotationIsSecondOrderOnUnevenSteps() {
    assertThat(rotationError(0.04) / rotationError(0.02)).isBetween(3.8, 4.2);
  }

  /** The error of y' = x, x' = -y from x = 1, whose solution is (cos t, sin t). */
  private static double rotationError(double step) {
    Function<Double, Toy.Law> integral =
        sign ->
            call ->
                call.out(
                    call.state()[0]
                        + sign * call.step().size() * call.input().at(call.step().at(0.5))[0]);
    RunResult result =
        Toy.loop(new Toy("up", integral.apply(1.0)), new Toy("down", integral.apply(-1.0)))
            .set("participants.b.initial", 1)
            .set("time.step", step + " * (1 + 0.5 * sin(7 * t))")
            .set("time.end", 2)
            .set("coupling.tolerance", 1e-10)
            .run();
    return Math.hypot(result.last("x") - Math.cos(2), result.last("y") - Math.sin(2));
  }

  @Test
  void participantLimitsTheStep() {
    RunResult result =
        Toy.loop(call -> call.out(1)).set("time.step", 0.5).set("participants.a.limit", 0.4).run();
    assertThat(result.probe("time")).containsExactly(0, 0.4, 0.8, 1);
  }
}

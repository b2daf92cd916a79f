package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.coupling.scheme.SchemeType;
import couplet.participant.InputException;
import couplet.run.RunResult;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every partitioned scheme must do. */
class SchemesTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = SchemeType.class, names = "MONOLITHIC", mode = EnumSource.Mode.EXCLUDE)
  @interface EveryScheme {}

  /** y' = factor times its input, by the trapezoidal rule. */
  private static Toy integral(String name, double factor) {
    return new Toy(
        name,
        call ->
            call.out(
                call.state()[0]
                    + factor
                        * call.step().size()
                        * (call.input().at(call.step().start())[0] + call.in())
                        / 2));
  }

  @EveryScheme
  @Tag("slow")
  void rotationIsSecondOrderOnUnevenStepsWithAndWithoutSubsteps(SchemeType scheme) {
    for (int substeps : new int[] {1, 3}) {
      assertThat(rotationError(scheme, substeps, 0.01) / rotationError(scheme, substeps, 0.0025))
          .as("%d substeps", substeps)
          .isBetween(12.0, 21.0);
    }
  }

  private static double rotationError(SchemeType scheme, int substeps, double step) {
    RunResult result =
        Toy.loop(integral("sine", 1), integral("cosine", -1))
            .set("participants.b.initial", 1)
            .set("participants.b.substeps", substeps)
            .set("coupling", "{ tolerance = 1e-10, scheme = " + scheme.key() + " }")
            .set("time.step", "\"" + step + " * (1 + 0.3 * sin(7 * t))\"")
            .run();
    double[] times = result.probe("time");
    double[] x = result.probe("x");
    double[] y = result.probe("y");
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.steps()).allMatch(record -> !scheme.explicit() || record.iterations() == 1);
    return IntStream.range(0, times.length)
        .mapToDouble(i -> Math.hypot(x[i] - Math.cos(times[i]), y[i] - Math.sin(times[i])))
        .max()
        .orElseThrow();
  }

  @EveryScheme
  void oneWayPartnersOfALoopSolveOnceAStepWithFreshData(SchemeType scheme) {
    AtomicInteger solves = new AtomicInteger();
    RunResult result =
        Toy.loop(
                new Toy(
                    "half",
                    call ->
                        call.out(
                            call.inputs().get("x").newest()[0] / 2
                                + call.inputs().get("t").newest()[0])),
                Toy.of("copy", y -> y))
            .type(
                new Toy(
                    "source",
                    call -> {
                      solves.incrementAndGet();
                      return call.out(call.step().end());
                    }))
            .type(
                new Toy(
                    "sink",
                    call -> {
                      solves.incrementAndGet();
                      return call.out(call.in());
                    }))
            .set("participants", "{ c.type = source, d.type = sink }")
            .set(
                "interfaces.feed",
                "{ type = exchange, from { participant = c, field = t }, to { participant = a, field = t } }")
            .set(
                "interfaces.tap",
                "{ type = exchange, from { participant = b, field = x }, to { participant = d, field = seen } }")
            .set("probes.seen", "{ participant = d, field = value }")
            .set("coupling.scheme", scheme.key())
            .run();
    assertThat(solves).hasValue(20);
    assertThat(result.probe("seen")).containsExactly(result.probe("x"));
    if (!scheme.explicit()) {
      assertThat(result.probe("x")[10]).isCloseTo(2, within(1e-5));
    }
  }

  @EveryScheme
  void wallAndMeshSeeTheSameDisplacement(SchemeType scheme) {
    for (int substeps : new int[] {1, 3}) {
      RunResult result =
          ring(() -> {})
              .set("coupling.scheme", scheme.key())
              .set("participants.b.substeps", substeps)
              .run();
      assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
      assertThat(result.probe("d")[5]).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-parallel", "explicit-parallel"})
  void fluidAndStructureSolveAtTheSameTime(String scheme) {
    CyclicBarrier latch = new CyclicBarrier(2);
    Runnable meet =
        () -> {
          try {
            latch.await(30, TimeUnit.SECONDS);
          } catch (InterruptedException | BrokenBarrierException | TimeoutException alone) {
            throw new IllegalStateException("its partner was not solving", alone);
          }
        };
    RunResult result = ring(meet).set("coupling.scheme", scheme).run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
  }

  /**
   * Its fluid fails unless mesh and wall agree. Fluid and structure run an action in each solve.
   */
  private static Couplet ring(Runnable action) {
    return Couplet.text(
            """
            participants { a.type = structure, b.type = fluid, c { type = grid, moves = b } }
            interfaces.wet {
              type = fluid-structure
              fluid { participant = b, boundary = wall }, structure { participant = a, boundary = wall }
            }
            time { step = 0.1, end = 0.5 }
            probes.d { participant = a, field = value }
            """)
        .type(Toy.of("grid", wall -> wall))
        .type(
            Toy.of(
                "structure",
                force -> {
                  action.run();
                  return force / 10;
                }))
        .type(
            new Toy(
                "fluid",
                call -> {
                  action.run();
                  double wall = call.inputs().get("displacement@wall").newest()[0];
                  assertThat(call.inputs().get("mesh-displacement").newest()[0])
                      .isCloseTo(wall, within(1e-14));
                  return call.out(Math.exp(call.step().end()) - wall);
                }))
        .threads(1);
  }

  @EveryScheme
  void nanOfEitherSideNamesItsPortAndIsNotHiddenByTheOther(SchemeType scheme) {
    Toy sound = Toy.of("sound", x -> 1);
    Toy broken = new Toy("broken", call -> call.out(call.step().end() > 0.25 ? Double.NaN : 1));
    for (boolean first : new boolean[] {true, false}) {
      RunResult result =
          (first ? Toy.loop(broken, sound) : Toy.loop(sound, broken))
              .set("coupling.scheme", scheme.key())
              .run();
      assertThat(result.message())
          .contains("NaN", first ? "\"a\"" : "\"b\"", first ? "\"y\"" : "\"x\"");
      assertThat(result.probe("x")).hasSize(3).doesNotContain(Double.NaN);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"iqn-ils", "iqn-imvj"})
  void fieldsOfVeryDifferentSizesAndOfNoneConvergeInParallel(String accelerator) {
    assertScaledLoopConverges(accelerator, 1e6, 1e-6);
  }

  @Property(seed = "4", tries = 8)
  void unitsOfTheFieldsDoNotMatter(
      @ForAll @IntRange(min = -12, max = 12) int first,
      @ForAll @IntRange(min = -12, max = 12) int second) {
    assertScaledLoopConverges("iqn-ils", Math.pow(10, first), Math.pow(10, second));
  }

  /** In their own units, y = t + x / 2 + z, x = -y / 2 and z = 0; so y = 0.8 t. */
  private static void assertScaledLoopConverges(String accelerator, double large, double small) {
    RunResult result =
        Couplet.text(
                """
                participants { a.type = large, b.type = small, c.type = zero }
                time { step = 0.25, end = 1 }
                coupling { scheme = implicit-parallel, predictor = constant }
                probes.y { participant = a, field = value }
                """
                    + Toy.exchange("a", "b", "y")
                    + Toy.exchange("b", "a", "x")
                    + Toy.exchange("a", "c", "y")
                    + Toy.exchange("c", "a", "z"))
            .type(
                new Toy(
                    "large",
                    call ->
                        call.out(
                            large
                                * (call.step().end()
                                    + call.inputs().get("x").newest()[0] / small / 2
                                    + call.inputs().get("z").newest()[0]))))
            .type(Toy.of("small", y -> -small * y / large / 2))
            .type(Toy.of("zero", y -> 0))
            .set("coupling.accelerator.type", accelerator)
            .run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.probe("y")[4] / large).isCloseTo(0.8, within(1e-5));
  }

  @Test
  void explicitSchemeRefusesASteadyLoopAndAMeshThatMissesItsWall() {
    Couplet explicit = ring(() -> {}).set("coupling.scheme", "explicit-serial");
    assertThatThrownBy(explicit.set("time.steady", true)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("steady run has a loop");
    for (String order : List.of("[c, a, b]", "[b, c, a]")) {
      assertThatThrownBy(explicit.set("coupling.order", order)::run)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("different data");
    }
  }
}

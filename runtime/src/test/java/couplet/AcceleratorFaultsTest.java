package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.coupling.Accelerator;
import couplet.coupling.AcceleratorType;
import couplet.coupling.Accelerators;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps on which the accelerators of other couplers are known to break. */
@Timeout(60)
class AcceleratorFaultsTest {
  static List<String> types() {
    return List.of(
        "none",
        "constant",
        "aitken",
        "iqn-ils",
        "iqn-imvj",
        "iqn-imvj, scaling = residual-sum, filter = qr1");
  }

  private static RunResult run(String type, DoubleBinaryOperator mapOfValueAndTime) {
    return Toy.loop(
            call ->
                call.out(
                    new double[] {
                      mapOfValueAndTime.applyAsDouble(call.input().newest()[0], call.step().end())
                    }))
        .set("coupling.accelerator", "{ type = " + type + " }")
        .run();
  }

  @ParameterizedTest
  @MethodSource("types")
  void systemAtRestTakesOneIterationAndThenFollowsARamp(String type) {
    RunResult result = run(type, (x, t) -> Math.max(0, t - 0.55) - x / 2);
    assertThat(result.steps()).as(result.message()).hasSize(10);
    assertThat(result.steps().subList(0, 5)).extracting(StepRecord::iterations).containsOnly(1);
    assertThat(result.last("x")).isCloseTo(0.3, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("types")
  void constantOutputConvergesAndAConstantResidualDoesNot(String type) {
    assertThat(run(type, (x, t) -> 3).last("x")).isEqualTo(3);
    RunResult shifted = run(type, (x, t) -> x + 1);
    assertThat(shifted.steps()).isEmpty();
    assertThat(shifted.message()).contains("stalled").doesNotContain("NaN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"aitken", "iqn-ils", "iqn-imvj"})
  void mapWithoutAFixedPointIsAStall(String type) {
    assertThat(run(type, (x, t) -> x + 1 + x * x).message())
        .contains("stalled", "still changes by");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "constant"})
  void relaxationRunsAwayFromAMapWithoutAFixedPoint(String type) {
    RunResult result = run(type, (x, t) -> x + 1 + x * x);
    assertThat(result.steps()).isEmpty();
    assertThat(result.message()).contains("Infinity");
  }

  /** Round-off may also leave no residual at all, which is no stall. */
  @ParameterizedTest
  @MethodSource("types")
  void toleranceBelowRoundOffIsMetExactlyOrIsAStall(String type) {
    String points = IntStream.range(0, 30).boxed().toList().toString();
    RunResult result =
        Toy.loop(
                call -> {
                  double[] x = call.input().newest();
                  return call.out(
                      IntStream.range(0, 30)
                          .mapToDouble(
                              i ->
                                  Math.sqrt(i + call.step().end())
                                      - 0.4 * x[(i + 1) % 30]
                                      - 0.3 * x[i])
                          .toArray());
                })
            .set("participants.a.points", points)
            .set("participants.b.points", points)
            .set(
                "coupling",
                "{ tolerance = 1e-17, max-iterations = 300, accelerator { type = " + type + " } }")
            .run();
    assertThat(result.steps()).allMatch(step -> step.residual() == 0);
    if (result.steps().size() < 10) {
      assertThat(result.message())
          .contains("stalled")
          .containsPattern("still changes by \\S+e-1[4-7]");
    }
  }

  /** A user's type, with a required key, and one that is named like a built-in key. */
  public static final class Jump implements AcceleratorType {
    private static final Key<Double> TO = Key.number("to").required();

    @Override
    public String name() {
      return "jump";
    }

    @Override
    public List<Key<?>> keys() {
      return List.of(TO, Key.text("filter"));
    }

    @Override
    public Accelerator create(Settings settings) {
      return iterate -> new double[] {settings.get(TO)};
    }
  }

  @Test
  void usersAcceleratorIsFoundWithItsOwnKeys(@TempDir Path folder) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(AcceleratorType.class.getName()),
        Jump.class.getName());
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(loader);
      assertThat(Accelerators.names()).contains("iqn-imvj", "jump");
      assertThat(run("jump, to = 1, filter = fine", (x, t) -> 8 - 7 * x).last("x")).isEqualTo(1);
      assertThat(run("aitken", (x, t) -> 8 - 7 * x).steps()).hasSize(10);
      assertThatThrownBy(() -> Accelerators.create(Settings.parse("type = jump")))
          .hasMessageContaining("missing the key \"to\"");
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }
}

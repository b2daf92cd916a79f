package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Sample;
import couplet.run.RunResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A participant may give its samples at other times in each trial, as an adaptive integrator does.
 */
class MovingSamplesTest {
  /** u = source(t) + 0.3 input, at times that change with every call. */
  private static Toy sampler(
      String name, DoubleUnaryOperator source, IntFunction<double[]> fractions) {
    int[] calls = {0};
    return new Toy(
        name,
        call ->
            Arrays.stream(fractions.apply(++calls[0]))
                .map(call.step()::at)
                .mapToObj(
                    t ->
                        new Sample(
                            t,
                            new double[] {source.applyAsDouble(t) + 0.3 * call.input().at(t)[0]}))
                .toList());
  }

  private static double[] even(int count, double shift) {
    return IntStream.rangeClosed(1, count)
        .mapToDouble(k -> k == count ? 1 : (k + shift) / count)
        .toArray();
  }

  private static IntFunction<double[]> pattern(String name) {
    return switch (name) {
      case "counts" -> call -> even(3 + call % 3, 0);
      case "shifts" -> call -> even(4, 0.3 * (call % 3 - 1));
      default -> call -> even(call % 4 == 1 ? 2 : 7, 0);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "counts, implicit-serial, iqn-ils", "shifts, implicit-serial, aitken",
        "refines, implicit-serial, iqn-imvj",
    "counts, implicit-parallel, iqn-imvj", "shifts, implicit-parallel, iqn-ils",
        "refines, implicit-parallel, none"
  })
  void theLoopFindsItsFixedPoint(String pattern, String scheme, String accelerator) {
    // The first is interpolated exactly. The error of the second differs in every trial.
    for (DoubleUnaryOperator source :
        List.<DoubleUnaryOperator>of(t -> t * t, t -> Math.sin(5 * t))) {
      RunResult result =
          Toy.loop(sampler("a", source, pattern(pattern)), sampler("b", source, pattern(pattern)))
              .set("coupling.scheme", scheme)
              .set("coupling.accelerator.type", accelerator)
              .run();

      assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
      assertThat(result.last("x")).isCloseTo(source.applyAsDouble(1) / 0.7, within(1e-4));
    }
  }
}

package couplet.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AcceleratorTest {
  private static Accelerator create(String settings) {
    return Accelerators.create(Settings.parse(settings));
  }

  /** Solves one step from zero, and gives every guess. */
  private static List<double[]> solve(
      Accelerator accelerator, UnaryOperator<double[]> map, int... portEnds) {
    return FixedPoints.solve(accelerator, Step.STEADY, map, portEnds);
  }

  private static UnaryOperator<double[]> affine(int size, long seed) {
    return FixedPoints.affine(size, seed, seed);
  }

  @Property(seed = "4", tries = 100)
  void iqnIlsSolvesAnAffineMapInTwoMoreEvaluationsThanUnknowns(
      @ForAll @IntRange(min = 1, max = 8) int size, @ForAll long seed) {
    assertThat(solve(create("filter-tolerance = 1e-9"), affine(size, seed), size))
        .hasSizeLessThanOrEqualTo(size + 2);
  }

  @Test
  void aitkenIsTheSecantMethodInOneUnknown() {
    assertThat(solve(create("type = aitken"), x -> new double[] {8 - 7 * x[0]}, 1)).hasSize(3);
  }

  @Test
  void modelIsForgottenAfterItsStepsAndWhenTheLengthChanges() {
    UnaryOperator<double[]> map = x -> new double[] {8 - 7 * x[0]};
    for (int reuse = 0; reuse <= 1; reuse++) {
      Accelerator accelerator = create("reuse = " + reuse);
      solve(accelerator, map, 1);
      assertThat(solve(accelerator, map, 1)).hasSize(3 - reuse);
      assertThat(solve(accelerator, affine(2, 1), 2)).hasSize(4);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "constant",
        "aitken",
        "iqn-ils",
        "iqn-imvj",
        "aitken, scaling = residual-sum",
        "iqn-ils, scaling = residual-sum",
        "iqn-imvj, scaling = residual-sum, filter = qr1"
      })
  void portsOfVeryDifferentSizesAndOfZerosConverge(String type) {
    List<double[]> guesses =
        solve(
            create("type = " + type),
            x -> new double[] {1e6 * (3 - 1e6 * x[1]) - x[0], 1e-6 * (2 - 1e-6 * x[0]), 0},
            1,
            2,
            3);
    double[] last = guesses.get(guesses.size() - 1);
    assertThat(new double[] {last[0] / 1e6, last[1] * 1e6, last[2]})
        .containsExactly(new double[] {1, 1, 0}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"aitken", "iqn-ils", "iqn-imvj"})
  void restoredAcceleratorMatchesOneThatLostAnAttempt(String type) {
    Accelerator first = create("relaxation = 0.9, type = " + type);
    solve(first, affine(12, 1), 12);
    Accelerator second = create("relaxation = 0.9, type = " + type);
    second.restore(first.save());
    first.begin(Step.STEADY);
    first.next(
        Iterate.of(
            first.next(Iterate.of(new double[12], new Random(5).doubles(12).toArray())),
            new double[12]));
    assertThat(solve(second, affine(12, 2), 12))
        .containsExactlyElementsOf(solve(first, affine(12, 2), 12));
  }
}

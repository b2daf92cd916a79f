package couplet.acoustics.westervelt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Expression;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The field p = shape(x, y) (1 + sin(3 t) / 2), with the source that makes it a damped solution.
 */
class ManufacturedTest {
  private static final Fluid MEDIUM = new Fluid(1, 1, 0.2, 5, 1, 0.02);

  /** The shape is positive, and its Laplacian is -4 times itself in 1D and -5 times in 2D. */
  private static double error(
      int dimension, int cells, Discretisation method, int steps, DoubleUnaryOperator spread) {
    String shape = dimension == 1 ? "0.5 * cos(2 * x - 0.7)" : "0.5 * cos(2 * x - 0.7) * cos(y)";
    String p = "(" + shape + " * (1 + sin(3 * t) / 2))";
    String rate = "(" + shape + " * 1.5 * cos(3 * t))";
    String source =
        "(1 - 0.4 * P) * -4.5 * S * sin(3 * t) - 0.4 * R * R + 5 * P * R + K * (P + 0.02 * R)"
            .replace("P", p)
            .replace("R", rate)
            .replace("S", shape)
            .replace("K", dimension == 1 ? "4" : "5");
    int[] counts = dimension == 1 ? new int[] {cells} : new int[] {cells, cells * 3 / 4};
    Trial trial = Trial.of(counts, MEDIUM, method, source, p, p, "wall", p);
    Expression exact = Expression.parse(p);
    TimeLevel end =
        trial.run(trial.stepper().start(Trial.given(p), Trial.given(rate)), 0.5, steps, spread);
    return trial.error(end, (x, y) -> exact.at(x, y, 0, 0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, false", "1, false, true", "1, true, false", "1, true, true",
    "2, false, false", "2, false, true", "2, true, false", "2, true, true"
  })
  void stepsThatJumpKeepSecondOrder(int dimension, boolean compact, boolean implicit) {
    Discretisation method = new Discretisation(compact, implicit, false);
    DoubleUnaryOperator spread = share -> share < 0.5 ? 1.5 * share : 0.5 + share / 2;
    assertThat(
            Trial.order(
                error(dimension, 12, method, 24, spread), error(dimension, 24, method, 48, spread)))
        .isCloseTo(2, within(0.15));
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true"})
  void compactDifferencesKeepFourthOrderAtDrivenSides(int dimension, boolean implicit) {
    Discretisation method = new Discretisation(true, implicit, false);
    assertThat(
            Trial.order(
                error(dimension, 4, method, 100, share -> share),
                error(dimension, 8, method, 400, share -> share)))
        .isCloseTo(4, within(0.3));
  }

  @Property(tries = 10, seed = "9")
  void theImplicitSchemeKeepsALinearFieldBoundedAtAnyStep(
      @ForAll @DoubleRange(min = 0.01, max = 50) double step, @ForAll boolean compact) {
    Trial trial =
        Trial.of(
            new int[] {8, 6},
            Trial.lossless(0),
            new Discretisation(compact, true, false),
            "0",
            "0",
            "absorbing",
            "wall",
            "absorbing");
    TimeLevel start = trial.stepper().start(Trial.given("sin(9 * x) * cos(7 * y)"), Trial.ZERO);
    assertThat(
            Arrays.stream(trial.run(start, 200 * step, 200, share -> share).pressure())
                .map(Math::abs)
                .max()
                .orElseThrow())
        .isLessThan(3);
  }
}

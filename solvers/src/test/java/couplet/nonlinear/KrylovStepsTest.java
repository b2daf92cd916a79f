package couplet.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.linalg.ModelMatrices;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.linalg.lu.FactorSize;
import couplet.linalg.lu.SparseLu;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KrylovStepsTest {
  @Test
  void theOldPreconditionerFinishesASolveIfANewOneIsDeclined() {
    int size = 50;
    SparseMatrix easy = SparseMatrix.identity(size);
    // GMRES makes no progress on a cyclic shift until it has gone all the way round.
    SparseMatrix.Builder shift = SparseMatrix.builder(size, size);
    IntStream.range(0, size).forEach(i -> shift.add((i + 1) % size, i, 1));
    SparseMatrix hard = shift.build();
    KrylovSteps steps =
        new KrylovSteps(
            matrix ->
                matrix.samePattern(easy) ? Optional.of(UnaryOperator.identity()) : Optional.empty(),
            Workers.SERIAL);
    double[] right = ModelMatrices.vector(size);
    steps.accept(easy, false);
    steps.accept(hard, false);
    double[] left =
        Vectors.minus(right, Vectors.product(hard, steps.solve(right, 0).orElseThrow()));
    assertThat(Vectors.norm(left)).isLessThan(0.05 * Vectors.norm(right));
  }

  private static final SparseMatrix ELASTIC =
      ModelMatrices.continuum(40, 2, ModelMatrices.Pressure.NONE, ModelMatrices.Walls.LEFT);
  private static final double[] LOAD =
      Arrays.stream(ModelMatrices.vector(ELASTIC.rows())).map(Math::abs).toArray();

  private static final Supplier<UnaryOperator<double[]>> WEAK = UnaryOperator::identity;

  /** The inverse of a stiffer matrix. */
  private static final Supplier<UnaryOperator<double[]>> SLOW =
      () -> factored(ELASTIC.plus(SparseMatrix.identity(ELASTIC.rows()).scaled(0.01)));

  private static final Supplier<UnaryOperator<double[]>> BREAKS_DOWN =
      () -> factored(SparseMatrix.zero(1, 1));

  private static UnaryOperator<double[]> factored(SparseMatrix matrix) {
    SparseLu factors = new SparseLu(Workers.SERIAL);
    factors.factor(matrix);
    return right -> {
      double[] solution = right.clone();
      factors.solve(solution, solution);
      return solution;
    };
  }

  private static KrylovSteps offering(
      List<Supplier<UnaryOperator<double[]>>> choices, boolean mayFactor, double heap) {
    KrylovSteps steps =
        new KrylovSteps(
            matrix -> Optional.of(new Preconditioners(choices, mayFactor, "Turn the knob.")),
            Workers.SERIAL,
            heap);
    steps.accept(ELASTIC, false);
    return steps;
  }

  @Test
  void theBestPreconditionerIsFoundAndKeptUntilAReset() {
    for (Supplier<UnaryOperator<double[]>> first : List.of(BREAKS_DOWN, WEAK)) {
      KrylovSteps steps = offering(List.of(first, WEAK, () -> factored(ELASTIC)), false, 1e9);

      assertThat(Vectors.product(ELASTIC, steps.solve(LOAD, 0).orElseThrow()))
          .containsExactly(LOAD, within(1e-6));
      assertThat(Vectors.product(ELASTIC, steps.precondition(LOAD)))
          .containsExactly(LOAD, within(1e-6));
      assertThat(steps.reset()).isTrue();
    }
  }

  @Test
  void factorsTakeOverFromABreakdownUntilAReset() {
    KrylovSteps steps = offering(List.of(BREAKS_DOWN), true, 1e9);

    assertThat(steps.solve(LOAD, 0)).isEmpty();
    assertThat(steps.accept(ELASTIC, false)).isFalse();
    steps.reset();
    assertThat(steps.accept(ELASTIC, false)).isTrue();
  }

  @Test
  void factorsTakeOverOnceTheyWouldHaveBeenLessWork() {
    KrylovSteps steps = offering(List.of(SLOW), true, 1e9);
    int first = solvesBeforeFactors(steps);
    steps.reset();
    steps.accept(ELASTIC, false);

    assertThat(first).isBetween(1, 19);
    assertThat(solvesBeforeFactors(steps)).isEqualTo(first);
    assertThat(solvesBeforeFactors(offering(List.of(() -> factored(ELASTIC)), true, 1e9)))
        .isEqualTo(20);
    assertThat(solvesBeforeFactors(offering(List.of(SLOW), true, 1e5))).isEqualTo(20);
  }

  private static int solvesBeforeFactors(KrylovSteps steps) {
    int solves = 0;
    while (solves < 20 && steps.solve(LOAD, 0).isPresent()) {
      solves++;
    }
    return solves;
  }

  @Test
  void aFailureNamesTheKeysOrTheHeap() {
    assertThatThrownBy(() -> offering(List.of(BREAKS_DOWN), false, 1e9).solve(LOAD, 0))
        .hasMessageContaining("broke down. Turn the knob.")
        .hasMessageNotContaining("-Xmx");
    assertThatThrownBy(() -> offering(List.of(BREAKS_DOWN), true, 1e5).solve(LOAD, 0))
        .hasMessageContaining("JAVA_OPTS=-Xmx1g");
  }

  @Property(seed = "1", tries = 10)
  void theSizeOfFactorsIsKnownBeforehand(
      @ForAll @IntRange(min = 3, max = 16) int across,
      @ForAll @IntRange(min = 3, max = 16) int along) {
    SparseMatrix matrix =
        ModelMatrices.continuum(
                across, along, ModelMatrices.Pressure.NONE, ModelMatrices.Walls.ONE_CORNER)
            .plus(SparseMatrix.identity(2 * (2 * across + 1) * (2 * along + 1)));
    SparseLu factors = new SparseLu(Workers.SERIAL);
    factors.factor(matrix);
    FactorSize size = FactorSize.of(matrix, Workers.SERIAL);

    assertThat(size.entries()).isCloseTo((double) factors.factorEntries(), withinPercentage(10));
    assertThat(size.flops()).isCloseTo((double) factors.factorFlops(), withinPercentage(10));
  }
}

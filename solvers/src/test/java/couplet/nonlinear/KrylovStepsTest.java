package couplet.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.ModelMatrices;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
    steps.accept(easy);
    steps.accept(hard);
    double[] left = Vectors.minus(right, Vectors.product(hard, steps.solve(right)));
    assertThat(Vectors.norm(left)).isLessThan(0.05 * Vectors.norm(right));
  }
}

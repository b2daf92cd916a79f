package couplet.linalg.krylov;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.ModelMatrices;
import couplet.linalg.Oracle;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatrixGmresTest {
  private static MatrixGmres.Result solve(SparseMatrix matrix, double[] right, Workers workers) {
    return new MatrixGmres(matrix, workers).solve(right, UnaryOperator.identity(), 1e-11, 1000);
  }

  /** Convection and diffusion along a line. */
  private static SparseMatrix line(int size, double diagonal) {
    SparseMatrix.Builder builder = SparseMatrix.builder(size, size).add(0, 0, diagonal);
    for (int i = 1; i < size; i++) {
      builder.add(i, i, diagonal).add(i, i - 1, -1.2).add(i - 1, i, -0.8);
    }
    return builder.build();
  }

  @Test
  void eachDistinctEigenvalueTakesOneIterationAfterTheFirstGuess() {
    SparseMatrix matrix =
        ModelMatrices.diagonal(IntStream.range(0, 40).mapToDouble(i -> 2 + i % 4).toArray());
    assertThat(solve(matrix, ModelMatrices.vector(40), Workers.SERIAL).iterations()).isEqualTo(5);
  }

  @Test
  void restartsLeadToEjmlsSolution() {
    SparseMatrix matrix = line(200, 2.05);
    double[] right = ModelMatrices.vector(200);
    MatrixGmres.Result result = solve(matrix, right, Workers.SERIAL);
    assertThat(result.iterations()).isGreaterThan(61);
    assertThat(Oracle.relativeError(result.solution(), Oracle.solve(matrix, right)))
        .isLessThan(1e-8);
  }

  @Test
  void bytesDoNotDependOnThreads() {
    SparseMatrix matrix = line(10_000, 4);
    double[] right = ModelMatrices.vector(10_000);
    try (Workers workers = Workers.of(3)) {
      assertThat(solve(matrix, right, workers).solution())
          .isEqualTo(solve(matrix, right, Workers.SERIAL).solution());
    }
  }

  @Test
  void equationsWithoutASolutionAreNotReportedAsSolved() {
    SparseMatrix matrix = ModelMatrices.diagonal(new double[] {2, 3, 0});
    assertThat(solve(matrix, new double[] {1, 1, 1}, Workers.SERIAL).reduction())
        .isGreaterThan(0.1);
    assertThat(solve(matrix, new double[] {Double.NaN, 1, 0}, Workers.SERIAL).reduction()).isNaN();
  }

  @Test
  void aPreconditionerGetsNoCreditForTheResidualThatItBlowsUp() {
    double[] diagonal = IntStream.rangeClosed(1, 50).mapToDouble(i -> i).toArray();
    SparseMatrix matrix = ModelMatrices.diagonal(diagonal);
    double[] right = ModelMatrices.vector(50);
    UnaryOperator<double[]> inverse =
        residual -> {
          double[] solution = residual.clone();
          Vectors.scale(solution, 0.01);
          solution[0] *= 1e6;
          return solution;
        };

    double[] solution =
        new MatrixGmres(matrix, Workers.SERIAL).solve(right, inverse, 1e-2, 100, 1).solution();

    assertThat(Vectors.norm(Vectors.minus(right, Vectors.product(matrix, solution))))
        .isLessThan(0.05 * Vectors.norm(right));
  }
}

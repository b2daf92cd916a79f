package couplet.solid;

import couplet.fem.BoundaryValues;
import couplet.fem.NodalSpace;
import couplet.fem.Supports;
import couplet.integrator.GivenMotion;
import couplet.linalg.SparseMatrix;
import couplet.participant.Expression;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The motion that a solid's supports give its nodes. */
final class SupportMotion {
  private SupportMotion() {}

  /** That of these conditions, which came from these boundaries. */
  static GivenMotion of(
      BoundaryValues boundary, NodalSpace space, Collection<Settings> boundaries) {
    int dimension = space.dimension();
    int size = space.size() * dimension;
    SparseMatrix tests = boundary.constraints().tests();
    int unknowns = tests.rows();
    SparseMatrix held = boundary.constraints().jacobian(SparseMatrix.zero(unknowns, unknowns));
    int[] rows =
        IntStream.range(0, size)
            .filter(row -> tests.rowStart()[row] == tests.rowStart()[row + 1])
            .toArray();
    SparseMatrix.Builder conditions = SparseMatrix.builder(rows.length, size);
    SparseMatrix.Builder lift = SparseMatrix.builder(size, rows.length);
    DenseLu factors = new DenseLu(dimension);
    double[][] directions = new double[dimension][dimension];
    for (int k = 0; k < rows.length; k++) {
      // A node's free and held directions together are a basis.
      int first = rows[k] - rows[k] % dimension;
      for (int i = 0; i < dimension; i++) {
        for (int j = 0; j < dimension; j++) {
          directions[i][j] = tests.get(first + i, first + j) + held.get(first + i, first + j);
        }
      }
      double[] column = new double[dimension];
      column[rows[k] - first] = 1;
      factors.factor(directions, 0, dimension);
      factors.solve(column);
      for (int j = 0; j < dimension; j++) {
        conditions.add(k, first + j, directions[rows[k] - first][j]);
        lift.add(first + j, k, column[j]);
      }
    }
    DoubleFunction<double[]> values =
        time -> {
          double[] all = new double[unknowns];
          boundary.subtractGiven(-1, null, time, all);
          return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
        };
    boolean moving =
        boundaries.stream()
            .flatMap(own -> own.find(Supports.DISPLACEMENT).orElse(List.of()).stream())
            .flatMap(Optional::stream)
            .anyMatch(Expression::variesInTime);
    return new GivenMotion(
        conditions.build(), lift.build(), values, moving, Double.POSITIVE_INFINITY);
  }
}

package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import couplet.nonlinear.NonlinearSystem;
import couplet.participant.Linearisable;
import couplet.participant.NumericalException;
import couplet.proto.v1.VectorOperation;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The approximate inverse of one participant's dr/dx: its own, or else sparse factors.
 *
 * <p>The block may be singular though the coupled equations are not, as when only a wall sets a
 * fluid's pressure. Each undetermined unknown is then pinned by a term on the diagonal of what is
 * factored. That is an error of rank one, which costs GMRES about one iteration.
 */
final class OwnInverse {
  /** Well above the six rigid motions of a body. */
  private static final int MAX_PINS = 32;

  /** What a participant's own inverse is taken to cost, in iterations. */
  private static final double SUPPLIED_COST = 10;

  private final Linearisable participant;
  private final SparseLu factors;
  private final SortedSet<Integer> pins = new TreeSet<>();
  private @Nullable UnaryOperator<double[]> inverse;
  private OptionalDouble builtFor = OptionalDouble.empty();
  private double cost;

  OwnInverse(Linearisable participant, Workers workers) {
    this.participant = participant;
    factors = new SparseLu(workers);
  }

  /**
   * Builds the inverse if that is due, and returns the cost in iterations; zero if it was not.
   * After a request to forget, all is as in a new object, or a resumed run would take other turns.
   */
  double update(SparseMatrix matrix, VectorOperation.Differentiate request) {
    if (request.getForget() && !pins.isEmpty()) {
      pins.clear();
      inverse = null;
    }
    OptionalDouble linearity = participant.linearity();
    boolean same = linearity.isPresent() && linearity.equals(builtFor);
    if (inverse != null && (same || !request.getRenew())) {
      return request.getForget() ? cost : 0;
    }
    // Let go of the old one before the new one needs its memory.
    inverse = null;
    builtFor = linearity;
    inverse = participant.approximateInverse(matrix).orElse(null);
    cost = SUPPLIED_COST;
    if (inverse == null) {
      factor(matrix);
      inverse = this::solve;
      cost = NonlinearSystem.cost(factors);
    }
    return cost;
  }

  double[] apply(double[] residual) {
    return Objects.requireNonNull(inverse).apply(residual);
  }

  private double[] solve(double[] residual) {
    double[] solution = new double[residual.length];
    factors.solve(residual, solution);
    return solution;
  }

  private void factor(SparseMatrix matrix) {
    while (true) {
      try {
        factors.factor(pinned(matrix));
        return;
      } catch (SingularMatrixException singular) {
        if (pins.size() == MAX_PINS || !pins.add(singular.unknown())) {
          pins.clear();
          throw new NumericalException(
              "its own equations are singular. Check that the boundary conditions hold it in every direction, or use coupling.linear-solver = direct.",
              singular);
        }
      }
    }
  }

  /** The matrix with the terms that make it regular. */
  SparseMatrix pinned(SparseMatrix matrix) {
    if (pins.isEmpty()) {
      return matrix;
    }
    SparseMatrix.Builder terms = SparseMatrix.builder(matrix.rows(), matrix.columns());
    pins.forEach(pin -> terms.add(pin, pin, pivot(matrix, pin)));
    return matrix.plus(terms.build());
  }

  /**
   * A term in the units of the diagonal: the entry itself, or for a constraint what eliminating its
   * neighbours would put there. An unknown that its own equation does not know has neither.
   */
  private static double pivot(SparseMatrix matrix, int row) {
    if (matrix.get(row, row) != 0) {
      return matrix.get(row, row);
    }
    double sum = 0;
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      int other = matrix.columnIndex()[k];
      double diagonal = matrix.get(other, other);
      sum -= diagonal == 0 ? 0 : matrix.values()[k] * matrix.get(other, row) / diagonal;
    }
    return sum == 0 ? 1 : sum;
  }
}

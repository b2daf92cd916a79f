package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import couplet.nonlinear.KrylovSteps;
import couplet.nonlinear.NewtonFailure;
import couplet.nonlinear.NonlinearSystem;
import couplet.participant.Linearisable;
import couplet.participant.NumericalException;
import couplet.proto.v1.VectorOperation;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;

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

  /** Its own is first tested after so many applications. */
  private static final int FIRST_TEST = 60;

  /** Between tests it is applied so many times as often as in the last one. */
  private static final int TEST_SPACING = 25;

  private final Linearisable participant;
  private final SparseLu factors;
  private final KrylovSteps supplied;
  private final SortedSet<Integer> pins = new TreeSet<>();
  private Kind kind = Kind.NONE;
  private OptionalDouble builtFor = OptionalDouble.empty();
  private double cost;
  private int applications;
  private int nextTest = FIRST_TEST;

  private enum Kind {
    NONE,
    SUPPLIED,
    FACTORS
  }

  OwnInverse(Linearisable participant, Workers workers) {
    this.participant = participant;
    factors = new SparseLu(workers);
    supplied = new KrylovSteps(participant::approximateInverse, workers);
  }

  /**
   * Builds the inverse if that is due, and returns the cost in iterations; zero if it was not.
   * After a request to forget, all is as in a new object, or a resumed run would take other turns.
   */
  double update(SparseMatrix matrix, VectorOperation.Differentiate request) {
    if (request.getForget()) {
      forget();
    }
    OptionalDouble linearity = participant.linearity();
    boolean same = linearity.isPresent() && linearity.equals(builtFor);
    if (kind != Kind.NONE && (same || !request.getRenew())) {
      if (kind == Kind.SUPPLIED && !same) {
        supplied.follow(matrix);
      }
      return request.getForget() ? cost : 0;
    }
    // Let go of the old one before the new one needs its memory.
    kind = Kind.NONE;
    supplied.forget();
    builtFor = linearity;
    if (supplied.accept(matrix, linearity.isPresent())) {
      kind = Kind.SUPPLIED;
      cost = SUPPLIED_COST;
    } else {
      factor(matrix);
    }
    return cost;
  }

  private void forget() {
    if (supplied.reset() || !pins.isEmpty()) {
      kind = Kind.NONE;
    }
    pins.clear();
    applications = 0;
    nextTest = FIRST_TEST;
  }

  /** Applies the inverse of a matrix that {@link #update} was given last. */
  double[] apply(SparseMatrix matrix, double[] residual) {
    if (kind == Kind.SUPPLIED) {
      double[] change = supplied.precondition(residual);
      boolean broken = !Vectors.finite(change) && Vectors.finite(residual);
      if (!broken && (!supplied.hasAlternatives() || ++applications < nextTest)) {
        return change;
      }
      // Even a singular block can give back one of its own products.
      test(matrix, broken ? residual : Vectors.product(matrix, change), broken);
      if (kind == Kind.SUPPLIED) {
        return supplied.precondition(residual);
      }
    }
    double[] solution = new double[residual.length];
    factors.solve(residual, solution);
    return solution;
  }

  /**
   * The coupled iteration cannot tell which block slows it, so each is solved alone now and then.
   * That may put another preconditioner or factors in its place, which flexible GMRES allows at any
   * time.
   */
  private void test(SparseMatrix matrix, double[] right, boolean broken) {
    if (!builtFor.equals(participant.linearity())) {
      builtFor = OptionalDouble.empty();
    }
    int count = applications;
    applications = 0;
    try {
      if (supplied.solve(right, count).isEmpty()) {
        factor(matrix);
      }
    } catch (NewtonFailure failure) {
      // A poor preconditioner may still get the coupled iteration through.
      if (broken) {
        throw new NumericalException(failure.explanation(), failure);
      }
    }
    nextTest = Math.max(FIRST_TEST, TEST_SPACING * supplied.lastIterations());
  }

  private void factor(SparseMatrix matrix) {
    kind = Kind.NONE;
    while (true) {
      try {
        factors.factor(pinned(matrix));
        kind = Kind.FACTORS;
        cost = NonlinearSystem.cost(factors);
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

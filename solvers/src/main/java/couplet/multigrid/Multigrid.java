package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * A V-cycle of smoothed aggregation (Vanek, Mandel and Brezina, 1996). It is built in double
 * precision and kept in single, and its bytes do not depend on the number of threads.
 *
 * <p>{@link FreeUnknowns} first takes out prescribed values and slip, and {@link Border} a few last
 * unknowns with full rows. Every level holds the modes of {@link Nodes}, and the coarsest is
 * factored. Under convection the restriction is smoothed with the transposed matrix.
 */
public final class Multigrid {
  /** A level of at most so many unknowns is factored. */
  private static final int COARSEST = 600;

  /** Links up to so many times the shortest form aggregates. */
  private static final double REACH = 2.5;

  /** The reach grows until a level keeps at most this share of the unknowns. */
  private static final double SHRINKAGE = 0.35;

  private static final int WIDENINGS = 6;

  /** Where a sweep leaves less than this of a smooth error, as under mass, no level follows. */
  private static final double SMOOTHED_AWAY = 0.3;

  /** The mean asymmetry of a row, over its diagonal, from which a matrix counts as convective. */
  private static final double SKEW = 0.05;

  /** One row in so many is looked at for that. */
  private static final int SAMPLING = 17;

  /** Well above the six rigid motions of a body. */
  private static final int MAX_PINS = 32;

  private Multigrid() {}

  /**
   * An approximate inverse of the Jacobian of one field.
   *
   * @param tests the free directions as orthonormal rows; empty where the Jacobian has a constraint
   * @throws SingularMatrixException if the Jacobian is not finite
   */
  public static UnaryOperator<double[]> inverse(
      SparseMatrix jacobian, SparseMatrix tests, Nodes nodes, Workers workers) {
    FreeUnknowns free = new FreeUnknowns(jacobian, tests, workers);
    int size = free.before(nodes.unknowns());
    Cycle field = cycle(free.block(jacobian, 0, size, 0, size), free.reduced(nodes), workers);
    return free.around(Border.around(field, size, jacobian, free));
  }

  static Cycle cycle(SparseMatrix matrix, Nodes nodes, Workers workers) {
    if (matrix.rows() <= COARSEST) {
      return factored(matrix, workers);
    }
    double[] diagonal = diagonal(matrix);
    NodeGraph graph = NodeGraph.of(matrix, nodes);
    int[] sweep = graph.sweep();
    Smoother smoother = new Smoother(matrix, diagonal, Slabs.of(nodes, graph, sweep), workers);
    if (smoother.leaves(nodes) < SMOOTHED_AWAY) {
      return smoother::start;
    }
    double reach = REACH;
    Aggregates aggregates = Aggregates.of(nodes, graph.within(reach, nodes), sweep, workers);
    for (int k = 0;
        k < WIDENINGS && aggregates.basis().columns() > SHRINKAGE * matrix.rows();
        k++) {
      reach *= 2;
      aggregates = Aggregates.of(nodes, graph.within(reach, nodes), sweep, workers);
    }
    if (aggregates.basis().columns() >= matrix.rows()) {
      return factored(matrix, workers);
    }
    SparseMatrix up = Prolongation.of(matrix, diagonal, nodes, aggregates, workers);
    SparseMatrix tests =
        convective(matrix, diagonal)
            ? Prolongation.of(matrix.transposed(), diagonal, nodes, aggregates, workers)
            : up;
    SparseMatrix down = tests.transposed();
    SparseMatrix coarse = RowSum.product(down, RowSum.product(matrix, up, workers), workers);
    return new Level(
        smoother,
        new FloatMatrix(down, workers),
        new FloatMatrix(up, workers),
        cycle(coarse, aggregates.coarse(), workers),
        new double[coarse.rows()],
        new double[coarse.rows()]);
  }

  /** Whether a matrix is so far from symmetric that the restriction should lean upstream. */
  private static boolean convective(SparseMatrix matrix, double[] diagonal) {
    double skew = 0;
    int rows = 0;
    for (int row = 0; row < matrix.rows(); row += SAMPLING, rows++) {
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        double mirrored = matrix.get(matrix.columnIndex()[k], row);
        skew += Math.abs((matrix.values()[k] - mirrored) / diagonal[row]);
      }
    }
    return skew > SKEW * rows;
  }

  /** The diagonal, with a row's largest entry standing in for a zero. */
  static double[] diagonal(SparseMatrix matrix) {
    double[] diagonal = new double[matrix.rows()];
    for (int row = 0; row < diagonal.length; row++) {
      diagonal[row] = matrix.get(row, row);
      if (diagonal[row] == 0) {
        diagonal[row] =
            Arrays.stream(matrix.values(), matrix.rowStart()[row], matrix.rowStart()[row + 1])
                .map(Math::abs)
                .max()
                .orElse(1);
      }
    }
    return diagonal;
  }

  /** Factors a matrix. An unknown that it leaves open, as in a floating body, is pinned. */
  static Cycle factored(SparseMatrix matrix, Workers workers) {
    if (matrix.rows() == 0) {
      return (right, x) -> {};
    }
    SparseLu factors = new SparseLu(workers);
    SparseMatrix regular = matrix;
    for (int pins = 0; ; pins++) {
      try {
        factors.factor(regular);
        return factors::solve;
      } catch (SingularMatrixException singular) {
        if (pins == MAX_PINS) {
          throw singular;
        }
        int pin = singular.unknown();
        regular =
            regular.plus(
                SparseMatrix.builder(matrix.rows(), matrix.rows())
                    .add(pin, pin, diagonal(matrix)[pin])
                    .build());
      }
    }
  }

  private record Level(
      Smoother smoother,
      FloatMatrix down,
      FloatMatrix up,
      Cycle coarser,
      double[] coarseRight,
      double[] correction)
      implements Cycle {
    @Override
    public void solve(double[] right, double[] x) {
      smoother.start(right, x);
      down.multiply(smoother.residual(right, x), coarseRight);
      coarser.solve(coarseRight, correction);
      up.multiplyAdd(x, 1, correction, x);
      smoother.improve(right, x);
    }
  }
}

package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Takes prescribed values and slip out of a Jacobian. With T the free directions and D the rows of
 * the constraints, x = T' y + D' z. The constraints give z exactly, and y is left to a cycle.
 */
final class FreeUnknowns {
  private final int[] free;
  private final int[] held;
  private final Workers workers;

  /** T, T' and D'. */
  private final SparseMatrix directions;

  private final SparseMatrix spread;
  private final SparseMatrix normals;

  /** Takes z to the free equations. */
  private final SparseMatrix lift;

  private final Cycle constraints;

  /** Unknowns beyond the rows of the tests are free. */
  FreeUnknowns(SparseMatrix jacobian, SparseMatrix tests, Workers workers) {
    this.workers = workers;
    int size = jacobian.rows();
    free = IntStream.range(0, size).filter(row -> !isHeld(tests, row)).toArray();
    held = IntStream.range(0, size).filter(row -> isHeld(tests, row)).toArray();
    directions =
        RowSum.matrix(
            free.length,
            size,
            workers,
            (row, sum) -> {
              if (free[row] < tests.rows()) {
                sum.addRow(1, tests, free[row]);
              } else {
                sum.add(free[row], 1);
              }
            });
    spread = directions.transposed();
    SparseMatrix conditions =
        RowSum.matrix(held.length, size, workers, (row, sum) -> sum.addRow(1, jacobian, held[row]));
    normals = conditions.transposed();
    constraints = Multigrid.factored(RowSum.product(conditions, normals, workers), Workers.SERIAL);
    lift =
        RowSum.matrix(
            free.length,
            held.length,
            workers,
            (row, sum) -> sum.addProduct(1, jacobian, free[row], normals));
  }

  private static boolean isHeld(SparseMatrix tests, int row) {
    return row < tests.rows() && tests.rowStart()[row] == tests.rowStart()[row + 1];
  }

  int size() {
    return free.length;
  }

  /** The number of free unknowns before one of the Jacobian's. */
  int before(int unknown) {
    int found = Arrays.binarySearch(free, unknown);
    return found < 0 ? -found - 1 : found;
  }

  /** The block of the equations for y between these rows and columns. */
  SparseMatrix block(SparseMatrix jacobian, int top, int bottom, int left, int right) {
    int[] start = spread.rowStart();
    int[] targets = spread.columnIndex();
    double[] shares = spread.values();
    int[] columns = jacobian.columnIndex();
    double[] values = jacobian.values();
    return RowSum.matrix(
        bottom - top,
        right - left,
        workers,
        (row, sum) -> {
          int own = free[top + row];
          for (int k = jacobian.rowStart()[own], end = jacobian.rowStart()[own + 1]; k < end; k++) {
            for (int m = start[columns[k]]; m < start[columns[k] + 1]; m++) {
              if (targets[m] >= left && targets[m] < right) {
                sum.add(targets[m] - left, values[k] * shares[m]);
              }
            }
          }
        });
  }

  /** The nodes of the first field, with their free unknowns only. */
  Nodes reduced(Nodes nodes) {
    int[] start = Arrays.stream(nodes.start()).map(this::before).toArray();
    int count = nodes.modeCount();
    double[] modes = new double[start[nodes.count()] * count];
    for (int row = 0; row < start[nodes.count()]; row++) {
      for (int k = directions.rowStart()[row]; k < directions.rowStart()[row + 1]; k++) {
        for (int mode = 0; mode < count; mode++) {
          modes[row * count + mode] +=
              directions.values()[k] * nodes.modes()[directions.columnIndex()[k] * count + mode];
        }
      }
    }
    return new Nodes(start, nodes.dimension(), nodes.coordinates(), count, modes);
  }

  /** The approximate inverse of the whole Jacobian, from one of the equations for y. */
  UnaryOperator<double[]> around(Cycle cycle) {
    double[] given = new double[held.length];
    double[] z = new double[held.length];
    double[] right = new double[free.length];
    double[] y = new double[free.length];
    return residual -> {
      Arrays.setAll(given, k -> residual[held[k]]);
      Arrays.setAll(right, k -> residual[free[k]]);
      constraints.solve(given, z);
      lift.multiplyAdd(-1, z, right);
      cycle.solve(right, y);
      double[] x = new double[residual.length];
      spread.multiply(y, x, workers);
      normals.multiplyAdd(1, z, x);
      return x;
    };
  }
}

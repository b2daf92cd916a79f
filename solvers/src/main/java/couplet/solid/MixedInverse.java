package couplet.solid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.multigrid.Multigrid;
import couplet.multigrid.Nodes;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * An approximate inverse of the Jacobian of a solid with pressure unknowns, which does not worsen
 * as Poisson's ratio nears 0.5. It is block triangular, with multigrid for the displacement. The
 * inverse of the pressure's Schur complement is the sum of those in the limits without inertia and
 * without stiffness (Cahouet and Chabard, 1988).
 */
final class MixedInverse {
  private final Body body;
  private final int first;
  private final int end;
  private final SparseMatrix tests;
  private final Workers workers;

  /** The pressure's mass matrix, over the stiffness against a change of volume at one point. */
  private final SparseMatrix compliance;

  /** The diagonal of the displacement's mass matrix. */
  private final double[] masses;

  private final Nodes corners;

  /** Takes the free directions of all unknowns. */
  MixedInverse(Body body, SparseMatrix tests, Workers workers) {
    this.body = body;
    this.workers = workers;
    first = body.pressures().first();
    end = body.pressures().end();
    this.tests = block(tests, 0, first, 0, first);
    int dimension = body.space().dimension();
    masses = new double[first];
    double[] positions = new double[(end - first) * dimension];
    SparseMatrix.Builder builder = SparseMatrix.builder(end - first, end - first);
    CellFunctions cell = new CellFunctions(body);
    for (int item = 0; item < body.cells().size(); item++) {
      cell.enter(item);
      int[] dofs = body.pressures().dofs()[item];
      int nodal = cell.nodes() * dimension;
      Material material = body.materials().of(item);
      for (int k = 0; k < nodal; k++) {
        for (int q = 0; q < cell.points(); q++) {
          double value = cell.table().values()[q][k / dimension];
          masses[dofs[k]] += material.density() * cell.volume(q) * value * value;
        }
      }
      double stiffness = 2 * material.mu() + material.pointwiseLambda();
      for (int a = 0; a < cell.corners(); a++) {
        int row = dofs[nodal + a] - first;
        System.arraycopy(
            body.space().grid().coordinates(),
            dofs[a * dimension],
            positions,
            row * dimension,
            dimension);
        for (int b = 0; b < cell.corners(); b++) {
          double sum = 0;
          for (int q = 0; q < cell.points(); q++) {
            sum += cell.volume(q) * cell.pressureBasis(q)[a] * cell.pressureBasis(q)[b];
          }
          builder.add(row, dofs[nodal + b] - first, sum / stiffness);
        }
      }
    }
    compliance = builder.build();
    corners = Nodes.shifting(dimension, positions, 1);
  }

  /** The inverse for the Jacobian at a stage. Unknowns after the pressure get their diagonal. */
  UnaryOperator<double[]> of(SparseMatrix jacobian, SolidStage stage) {
    Grid grid = body.space().grid();
    UnaryOperator<double[]> displacement =
        Multigrid.inverse(
            block(jacobian, 0, first, 0, first),
            tests,
            Nodes.rigid(grid.dimension(), grid.coordinates()),
            workers);
    SparseMatrix forces = block(jacobian, 0, first, first, jacobian.columns());
    SparseMatrix own = block(jacobian, first, end, first, end).scaled(-1);
    List<UnaryOperator<double[]>> limits = new ArrayList<>();
    limits.add(cycle(own.plus(compliance.scaled(stage.displacementWeight()))));
    if (stage.accelerationWeight() > 0) {
      SparseMatrix gradient = block(jacobian, 0, first, first, end);
      SparseMatrix.Builder mobility = SparseMatrix.builder(first, first);
      for (int k = 0; k < first; k++) {
        mobility.add(k, k, 1 / (stage.accelerationWeight() * masses[k]));
      }
      limits.add(cycle(own.plus(gradient.transposed().times(mobility.build().times(gradient)))));
    }
    double[] last =
        IntStream.range(end, jacobian.rows()).mapToDouble(k -> jacobian.get(k, k)).toArray();
    return residual -> {
      double[] rest = new double[residual.length - first];
      for (UnaryOperator<double[]> limit : limits) {
        double[] pressure = limit.apply(Arrays.copyOfRange(residual, first, end));
        for (int k = 0; k < pressure.length; k++) {
          rest[k] -= pressure[k];
        }
      }
      for (int k = 0; k < last.length; k++) {
        rest[end - first + k] = residual[end + k] / last[k];
      }
      double[] unbalanced = Arrays.copyOf(residual, first);
      forces.multiplyAdd(-1, rest, unbalanced);
      double[] solution = Arrays.copyOf(displacement.apply(unbalanced), residual.length);
      System.arraycopy(rest, 0, solution, first, rest.length);
      return solution;
    };
  }

  private UnaryOperator<double[]> cycle(SparseMatrix matrix) {
    return Multigrid.inverse(matrix, SparseMatrix.identity(end - first), corners, workers);
  }

  /** The entries in a range of rows and a range of columns. */
  static SparseMatrix block(SparseMatrix matrix, int top, int bottom, int left, int right) {
    int[] columns = matrix.columnIndex();
    int[] starts = new int[bottom - top + 1];
    int[] kept =
        IntStream.range(matrix.rowStart()[top], matrix.rowStart()[bottom])
            .filter(k -> columns[k] >= left && columns[k] < right)
            .toArray();
    for (int row = top, next = 0; row < bottom; row++) {
      while (next < kept.length && kept[next] < matrix.rowStart()[row + 1]) {
        next++;
      }
      starts[row - top + 1] = next;
    }
    return new SparseMatrix(
        bottom - top,
        right - left,
        starts,
        Arrays.stream(kept).map(k -> columns[k] - left).toArray(),
        Arrays.stream(kept).mapToDouble(k -> matrix.values()[k]).toArray());
  }
}

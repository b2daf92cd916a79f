package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.NodalSpace;
import couplet.fem.Tabulation;
import couplet.linalg.SparseMatrix;
import java.util.Arrays;

/**
 * The Reynolds number of each cell, speed times size over viscosity, and the share of the
 * stabilisation that it calls for. Below an onset the mesh resolves the flow, and the equations are
 * Galerkin's. The share then rises smoothly, and is one at twice the onset.
 */
final class CellReynolds {
  /** Where continuous pressures begin to let a flow gain energy. */
  private static final double ONSET = 15;

  /**
   * A discontinuous pressure conserves mass in each cell, and bears much more: FSI3 meets its
   * benchmark at 190.
   */
  private static final double CONSERVATIVE_ONSET = 200;

  private final FlowSpaces spaces;
  private final double onset;

  /** Of each undeformed cell: the edge of the cube of which it is the whole, a half or a sixth. */
  private final double[] sizes;

  private final double diffusivity;

  /** For each node, the least squared speed at which it may bring a cell to its onset. */
  private final double[] alarms;

  private final SparseMatrix cellsOfNodes;
  private final boolean[] suspects;

  CellReynolds(FlowSpaces spaces, Fluid fluid) {
    this.spaces = spaces;
    onset = spaces.pressure() instanceof NodalSpace ? ONSET : CONSERVATIVE_ONSET;
    diffusivity = fluid.viscosity() / fluid.density();
    Tabulation[] tables = spaces.cells().velocity();
    CellValues values = new CellValues(spaces.dimension());
    sizes = new double[tables.length];
    for (int cell = 0; cell < sizes.length; cell++) {
      values.enter(spaces.velocity().grid().coordinates(), spaces.velocity().dofs(cell));
      double volume = 0;
      double reference = 0;
      for (int q = 0; q < tables[cell].points(); q++) {
        values.at(tables[cell], tables[cell], q);
        volume += values.volume();
        reference += tables[cell].weights()[q];
      }
      sizes[cell] = StrictMath.pow(Math.abs(volume) / reference, 1.0 / spaces.dimension());
    }
    alarms = new double[spaces.velocity().size()];
    Arrays.fill(alarms, Double.POSITIVE_INFINITY);
    SparseMatrix.Builder incidence = SparseMatrix.builder(alarms.length, sizes.length);
    for (int cell = 0; cell < sizes.length; cell++) {
      for (int node : spaces.velocity().dofs(cell)) {
        alarms[node] = Math.min(alarms[node], onsetSpeed(cell) * onsetSpeed(cell));
        incidence.add(node, cell, 1);
      }
    }
    cellsOfNodes = incidence.build();
    suspects = new boolean[sizes.length];
  }

  /** Finds the cells that a flow may bring to their onset, in one pass over the nodes. */
  void screen(FlowStage stage) {
    Arrays.fill(suspects, false);
    double[] velocity = stage.unknowns();
    double[] mesh = stage.meshVelocity();
    int dimension = spaces.dimension();
    for (int node = 0; node < alarms.length; node++) {
      int first = node * dimension;
      double x = velocity[first] - mesh[first];
      double y = velocity[first + 1] - mesh[first + 1];
      double z = dimension == 3 ? velocity[first + 2] - mesh[first + 2] : 0;
      if (x * x + y * y + z * z > alarms[node]) {
        for (int k = cellsOfNodes.rowStart()[node]; k < cellsOfNodes.rowStart()[node + 1]; k++) {
          suspects[cellsOfNodes.columnIndex()[k]] = true;
        }
      }
    }
  }

  /** Whether the last {@link #screen} found a cell. */
  boolean mayBeFast(int cell) {
    return suspects[cell];
  }

  /** The speed at which a cell's stabilisation sets in. */
  double onsetSpeed(int cell) {
    return onset * diffusivity / sizes[cell];
  }

  /** The speed at which the control of backflow into a cell sets in. */
  double backflowSpeed(int cell) {
    return ONSET * diffusivity / sizes[cell];
  }

  /** The root mean square over a cell's nodes of the speed relative to the mesh. */
  double speed(FlowStage stage, int cell) {
    int[] dofs = spaces.velocityDofs()[cell];
    double[] velocity = stage.unknowns();
    double[] mesh = stage.meshVelocity();
    double sum = 0;
    for (int dof : dofs) {
      double relative = velocity[dof] - mesh[dof];
      sum += relative * relative;
    }
    return Math.sqrt(sum * spaces.dimension() / dofs.length);
  }

  /** The share at a speed that is this multiple of the onset's. */
  static double share(double multiple) {
    double s = Math.min(1, Math.max(0, multiple - 1));
    return s * s * (3 - 2 * s);
  }

  /** The derivative of {@link #share}. */
  static double shareGradient(double multiple) {
    double s = Math.min(1, Math.max(0, multiple - 1));
    return 6 * s * (1 - s);
  }
}

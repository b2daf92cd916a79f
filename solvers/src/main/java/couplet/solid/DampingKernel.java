package couplet.solid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Tensors;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The stiffness part of Rayleigh damping: F C F' v at the nodes of each cell, where C is the
 * damping time times the cell's undeformed stiffness, and F its mean deformation gradient.
 *
 * <p>So it only ever dissipates, locks no more than the cell does, and spares a cell that spins.
 * Under a uniform deformation it is the Kelvin-Voigt stress of the rate of Green's strain. F is the
 * identity for a linear law, and in a body of revolution, whose cells cannot spin freely.
 *
 * <p>In a mixed cell the rate of the dilation enters the pressure's equations, so the pressure
 * holds the damping's part too.
 */
final class DampingKernel implements CellKernel {
  private final Body body;
  private final Cell[] cells;
  private final Supplier<SolidStage> stages;
  private final int dimension;
  private final CellValues values;
  private final double[] displacement = new double[CellValues.MAX_VALUES];
  private final double[] velocity = new double[CellValues.MAX_VALUES];
  private final double[] pulled = new double[CellValues.MAX_VALUES];
  private final double[] force = new double[StrainedCell.MAX_UNKNOWNS];
  private final double[] forceChange = new double[StrainedCell.MAX_UNKNOWNS];
  private final double[] deformation = new double[9];
  private final double[] transposed = new double[9];

  /**
   * What does not change in a cell. Both are empty if it is not damped.
   *
   * @param matrix C
   * @param slopes the mean gradient of each node's function; zero where F is the identity
   */
  record Cell(double[] matrix, double[] slopes) {}

  DampingKernel(Body body, Cell[] cells, Supplier<SolidStage> stages) {
    this.body = body;
    this.cells = cells;
    this.stages = stages;
    dimension = body.space().dimension();
    values = new CellValues(dimension);
  }

  static Cell[] cells(Body body) {
    StrainedCell strained = new StrainedCell(body);
    CellFunctions functions = strained.functions();
    double[] identity = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    Cell[] cells = new Cell[body.cells().size()];
    for (int item = 0; item < cells.length; item++) {
      Material material = body.materials().of(item);
      boolean damped = material.stiffnessDamping() > 0;
      int size = damped ? body.space().dofs(item).length * body.space().dimension() : 0;
      int rows = damped ? body.pressures().dofs()[item].length : 0;
      cells[item] = new Cell(new double[rows * rows], new double[size]);
      if (damped) {
        strained.enter(item, new double[rows]);
        strained.addStiffness(material.stiffnessDamping(), cells[item].matrix());
      }
      if (damped && !material.linear() && !body.axisymmetric()) {
        double volume = 0;
        for (int q = 0; q < functions.points(); q++) {
          volume += functions.volume(q);
        }
        for (int q = 0; q < functions.points(); q++) {
          functions.test(q, 1 / volume, identity, 0, functions.nodes(), cells[item].slopes());
        }
      }
    }
    return cells;
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    Cell cell = cells[item];
    if (cell.matrix().length == 0) {
      return;
    }
    SolidStage stage = stages.get();
    values.gather(stage.displacement(), body.space().dofs(item), displacement);
    values.gather(stage.velocity(), body.space().dofs(item), velocity);
    int size = cell.slopes().length;
    Arrays.fill(transposed, 0);
    for (int k = 0; k < size; k++) {
      int i = k % dimension;
      for (int j = 0; j < dimension; j++) {
        transposed[3 * i + j] += (displacement[k] - displacement[i]) * cell.slopes()[k - i + j];
      }
    }
    Tensors.plusIdentity(transposed, deformation);
    Tensors.transpose(deformation, transposed);
    Arrays.fill(pulled, 0);
    addMapped(transposed, velocity, size, pulled, 0);
    resist(cell, rows, force);
    if (part == Part.RESIDUAL) {
      pushForward(force, size, rows, out, 0);
    } else {
      for (int column = 0; column < size; column++) {
        addColumn(cell, stage, column, out, rows);
      }
    }
  }

  /** The unknown of a node and an axis changes its velocity, and the row of F of that axis. */
  private void addColumn(Cell cell, SolidStage stage, int column, double[] out, int rows) {
    int axis = column % dimension;
    int node = column - axis;
    int size = cell.slopes().length;
    for (int k = 0; k < size; k++) {
      int j = k % dimension;
      double slope = stage.displacementWeight() * cell.slopes()[node + j];
      pulled[k] =
          slope * velocity[k - j + axis]
              + (k - j == node ? stage.velocityWeight() * deformation[3 * axis + j] : 0);
      out[column * rows + k - j + axis] += slope * force[k];
    }
    resist(cell, rows, forceChange);
    pushForward(forceChange, size, rows, out, column * rows);
  }

  /** Adds F times the nodes' part of a local vector, and the pressure's part as it is. */
  private void pushForward(double[] local, int size, int rows, double[] out, int offset) {
    addMapped(deformation, local, size, out, offset);
    for (int k = size; k < rows; k++) {
      out[offset + k] += local[k];
    }
  }

  /** Writes C times the pulled-back velocity. */
  private void resist(Cell cell, int size, double[] out) {
    for (int k = 0; k < size; k++) {
      double sum = 0;
      for (int j = 0; j < cell.slopes().length; j++) {
        sum += cell.matrix()[k * size + j] * pulled[j];
      }
      out[k] = sum;
    }
  }

  /** Adds a tensor times each node's vector. */
  private void addMapped(double[] tensor, double[] local, int size, double[] out, int offset) {
    for (int k = 0; k < size; k++) {
      int i = k % dimension;
      for (int j = 0; j < dimension; j++) {
        out[offset + k] += tensor[3 * i + j] * local[k - i + j];
      }
    }
  }
}

package couplet.fem;

import couplet.linalg.Vectors;
import couplet.participant.Expression;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Functions that are linear on each cell and jump between cells. They are linear in the undeformed
 * coordinates, not in the reference ones, which would lose an order on cells that are no
 * parallelograms.
 */
public final class DiscontinuousLinearSpace implements Space {
  private final NodalSpace geometry;
  private final int dimension;
  private final Linear[] bases;

  public DiscontinuousLinearSpace(NodalSpace geometry) {
    this.geometry = geometry;
    dimension = geometry.dimension();
    bases = new Linear[geometry.grid().cellCount()];
    Arrays.setAll(bases, Linear::new);
  }

  @Override
  public int size() {
    return bases.length * (dimension + 1);
  }

  @Override
  public int[] dofs(int cell) {
    return IntStream.range(cell * (dimension + 1), (cell + 1) * (dimension + 1)).toArray();
  }

  @Override
  public Basis basis(int cell) {
    return bases[cell];
  }

  @Override
  public double[] interpolate(Expression expression) {
    double[] values = new double[size()];
    for (int cell = 0; cell < bases.length; cell++) {
      double[] centre = Arrays.copyOf(bases[cell].centre, 3);
      values[cell * (dimension + 1)] = expression.at(centre[0], centre[1], centre[2], 0);
      for (int axis = 0; axis < dimension; axis++) {
        values[cell * (dimension + 1) + 1 + axis] =
            bases[cell].radius * Slopes.of(expression, centre, 0, axis, bases[cell].radius);
      }
    }
    return values;
  }

  /**
   * One, and the offsets from the cell's centre in units of its radius, so that all have one unit.
   */
  private final class Linear implements Basis {
    private final int cell;
    private final double[] centre;
    private final double radius;

    Linear(int cell) {
      this.cell = cell;
      Grid grid = geometry.grid();
      centre =
          geometry.evaluate(
              grid.coordinates(), 0, dimension, cell, grid.types()[cell].shape().centre());
      radius = Vectors.norm(Vectors.sum(grid.point(geometry.dofs(cell)[0]), -1, centre));
    }

    @Override
    public int size() {
      return dimension + 1;
    }

    @Override
    public void values(double[] point, double[] values) {
      double[] position =
          geometry.evaluate(geometry.grid().coordinates(), 0, dimension, cell, point);
      values[0] = 1;
      for (int axis = 0; axis < dimension; axis++) {
        values[1 + axis] = (position[axis] - centre[axis]) / radius;
      }
    }

    @Override
    public void gradients(double[] point, double[] gradients) {
      int[] nodes = geometry.dofs(cell);
      double[] nodal = new double[nodes.length * dimension];
      geometry.basis(cell).gradients(point, nodal);
      Arrays.fill(gradients, 0, size() * dimension, 0);
      for (int a = 0; a < nodes.length; a++) {
        for (int k = 0; k < dimension * dimension; k++) {
          gradients[dimension + k] +=
              geometry.grid().coordinate(nodes[a], k / dimension)
                  * nodal[a * dimension + k % dimension]
                  / radius;
        }
      }
    }
  }
}

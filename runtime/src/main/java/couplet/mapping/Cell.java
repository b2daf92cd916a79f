package couplet.mapping;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Shape;
import java.util.Arrays;

/**
 * The map from a reference cell to space. Positions are relative to a nearby origin, so that a
 * distant grid loses no digits. Returned arrays are overwritten by the next call.
 */
final class Cell {
  private static final int MAX_ITERATIONS = 30;
  private static final double CONVERGED = 1e-13;
  private static final double ON_BOUNDARY = 1e-12;
  private static final double[][] REFERENCE_AXES = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private final CellType type;
  private final int dimension;
  private final double[][] nodes;
  private final double[] values;
  private final double[] gradients;
  private final double[] position = new double[Points.AXES];
  private final double[][] tangents = new double[Points.AXES][Points.AXES];
  private final double[][] system = new double[Points.AXES][Points.AXES + 1];

  private Cell(CellType type, double[][] nodes) {
    this.type = type;
    this.nodes = nodes;
    dimension = type.shape().dimension();
    values = new double[nodes.length];
    gradients = new double[nodes.length * dimension];
  }

  static Cell of(Grid grid, int cell, double[] origin) {
    int[] points = grid.cells()[cell];
    double[][] nodes = new double[points.length][Points.AXES];
    for (int node = 0; node < nodes.length; node++) {
      for (int axis = 0; axis < Points.AXES; axis++) {
        nodes[node][axis] = grid.coordinate(points[node], axis) - origin[axis];
      }
    }
    return new Cell(grid.types()[cell], nodes);
  }

  /** Its shadow, in the coordinates of some orthonormal axes. */
  Cell flattened(double[][] axes) {
    double[][] flat = new double[nodes.length][Points.AXES];
    for (int node = 0; node < nodes.length; node++) {
      for (int axis = 0; axis < axes.length; axis++) {
        flat[node][axis] = Points.dot(nodes[node], axes[axis]);
      }
    }
    return new Cell(type, flat);
  }

  CellType type() {
    return type;
  }

  double[] node(int node) {
    return nodes[node];
  }

  double[] values(double[] reference) {
    type.values(reference, values);
    return values;
  }

  double[] position(double[] reference) {
    type.values(reference, values);
    Arrays.fill(position, 0);
    for (int node = 0; node < nodes.length; node++) {
      for (int axis = 0; axis < Points.AXES; axis++) {
        position[axis] += values[node] * nodes[node][axis];
      }
    }
    return position;
  }

  /** The derivative of the position along each reference axis. */
  double[][] tangents(double[] reference) {
    return tangents(reference, REFERENCE_AXES, dimension);
  }

  private double[][] tangents(double[] reference, double[][] directions, int count) {
    type.gradients(reference, gradients);
    for (int k = 0; k < count; k++) {
      Arrays.fill(tangents[k], 0);
      for (int node = 0; node < nodes.length; node++) {
        double slope = 0;
        for (int axis = 0; axis < dimension; axis++) {
          slope += gradients[node * dimension + axis] * directions[k][axis];
        }
        for (int axis = 0; axis < Points.AXES; axis++) {
          tangents[k][axis] += slope * nodes[node][axis];
        }
      }
    }
    return tangents;
  }

  /** The length, area or volume for each unit of the reference cell's. */
  double density(double[] reference) {
    return Points.span(tangents(reference), dimension);
  }

  /** On a line in the plane or a surface in space: the normal, as long as the density. */
  double[] normal(double[] reference) {
    double[][] along = tangents(reference);
    double[] a = along[0];
    double[] b = dimension == 1 ? REFERENCE_AXES[2] : along[1];
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** Whether the map is linear, up to round-off. */
  boolean affine() {
    double[][] slopes = tangents(type.node(0));
    for (int node = 1; node < nodes.length; node++) {
      double[] linear = nodes[0];
      for (int axis = 0; axis < dimension; axis++) {
        linear = Points.sum(linear, type.node(node)[axis], slopes[axis]);
      }
      if (Points.distance(linear, nodes[node])
          > CONVERGED * Points.distance(nodes[0], nodes[node])) {
        return false;
      }
    }
    return true;
  }

  /** Moves a guess to the foot of a point on the cell, which is continued beyond its boundary. */
  void project(double[] point, double[] reference) {
    project(point, reference, REFERENCE_AXES, dimension);
  }

  /** The Gauss-Newton method, along some directions of the reference cell. */
  private void project(double[] point, double[] reference, double[][] directions, int count) {
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      position(reference);
      tangents(reference, directions, count);
      for (int axis = 0; axis < Points.AXES; axis++) {
        position[axis] = point[axis] - position[axis];
      }
      if (!solveNormalEquations(count)) {
        return;
      }
      double largest = 0;
      for (int k = 0; k < count; k++) {
        largest = Math.max(largest, Math.abs(system[k][count]));
      }
      // A step of at most one cell keeps the iteration near a curved cell.
      for (int k = 0; k < count; k++) {
        for (int axis = 0; axis < dimension; axis++) {
          reference[axis] += system[k][count] / Math.max(1, largest) * directions[k][axis];
        }
      }
      if (largest < CONVERGED) {
        return;
      }
    }
  }

  /** Leaves the step in column {@code count} of the system, unless the tangents are dependent. */
  private boolean solveNormalEquations(int count) {
    for (int row = 0; row < count; row++) {
      for (int column = 0; column <= count; column++) {
        system[row][column] =
            Points.dot(tangents[row], column < count ? tangents[column] : position);
      }
    }
    for (int pivot = 0; pivot < count; pivot++) {
      if (!(system[pivot][pivot] > 0)) {
        return false;
      }
      for (int column = count; column >= pivot; column--) {
        system[pivot][column] /= system[pivot][pivot];
        for (int row = 0; row < count; row++) {
          system[row][column] -= row == pivot ? 0 : system[row][pivot] * system[pivot][column];
        }
      }
    }
    return true;
  }

  /** The reference coordinates of the cell's nearest point to the origin. */
  double[] nearestToOrigin() {
    Shape shape = type.shape();
    double[] origin = new double[Points.AXES];
    double[] inner = shape.centre();
    project(origin, inner);
    if (shape.excess(inner) <= ON_BOUNDARY) {
      return inner;
    }
    double[] best = shape.vertices()[0];
    for (double[] vertex : shape.vertices()) {
      best = nearer(best, vertex);
    }
    for (int span = 1; span < dimension; span++) {
      for (int[] side : span == 1 ? shape.edges() : shape.facets()) {
        double[] corner = shape.vertices()[side[0]];
        double[][] directions = {
          Points.sum(shape.vertices()[side[1]], -1, corner),
          Points.sum(shape.vertices()[side[side.length - 1]], -1, corner)
        };
        double[] foot = new double[dimension];
        for (int vertex : side) {
          foot = Points.sum(foot, 1.0 / side.length, shape.vertices()[vertex]);
        }
        project(origin, foot, directions, span);
        best = shape.excess(foot) <= ON_BOUNDARY ? nearer(best, foot) : best;
      }
    }
    return best;
  }

  private double[] nearer(double[] one, double[] other) {
    return Points.norm(position(other)) < Points.norm(position(one)) ? other : one;
  }
}

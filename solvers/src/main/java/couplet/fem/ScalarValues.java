package couplet.fem;

import couplet.linalg.Vectors;
import couplet.participant.Expression;
import couplet.participant.Grid;
import couplet.participant.Shape;
import java.util.Arrays;

/**
 * A scalar basis at one quadrature point, with its gradients in space: the reusable buffer of a
 * scalar field's kernel. Vectors have three components, also in 2D. The arrays that it returns are
 * its own, and change with the point.
 */
public final class ScalarValues {
  private static final double[][] AXES = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private final Tables tables;
  private final int dimension;
  private final CellValues map;
  private final double[][] gradients = new double[CellValues.MAX_NODES][3];
  private final double[][] axisGradients = new double[3][3];
  private final double[] position = new double[3];
  private final double[] normal = new double[3];
  private int item;
  private int[] nodes = new int[0];

  /**
   * A space on a patch, which all threads share.
   *
   * @param mesh the cells in which the geometry lies
   */
  public record Tables(
      Patch patch, Grid mesh, NodalSpace space, Tabulation[] geometry, Tabulation[] basis) {
    /** Tabulates a space on a mesh. */
    public static Tables of(Patch patch, Grid mesh, NodalSpace space) {
      return new Tables(
          patch, mesh, space, patch.tabulate(NodalSpace.geometryOf(mesh)), patch.tabulate(space));
    }
  }

  /** A buffer for one thread. */
  public ScalarValues(Tables tables) {
    this.tables = tables;
    dimension = tables.mesh().dimension();
    map = new CellValues(dimension);
  }

  /** Moves to an item of the patch, and gives the number of its points. */
  public int enter(int next) {
    item = next;
    int cell = tables.patch().cell(item);
    nodes = tables.space().dofs(cell);
    map.enter(tables.mesh().coordinates(), tables.mesh().cells()[cell]);
    return tables.basis()[item].points();
  }

  /** Moves to a point of the item. */
  public void at(int point) {
    map.at(tables.geometry()[item], tables.basis()[item], point);
    map.position(position);
    for (int a = 0; a < nodes.length; a++) {
      map.basisGradient(a, gradients[a]);
    }
    for (int m = 0; m < dimension; m++) {
      for (int j = 0; j < dimension; j++) {
        axisGradients[m][j] = map.toReference(m, AXES[j]);
      }
    }
  }

  /** The number of basis functions. */
  public int size() {
    return nodes.length;
  }

  /** The shape of the cell. */
  public Shape shape() {
    return tables.mesh().types()[tables.patch().cell(item)].shape();
  }

  /** The volume that the point stands for. */
  public double volume() {
    return map.volume();
  }

  /** On a facet, the area that the point stands for. */
  public double area() {
    return Vectors.norm(areaVector());
  }

  /** That area times the outward normal. The next call reuses the array. */
  public double[] areaVector() {
    map.area(normal);
    return normal;
  }

  public double[] position() {
    return position;
  }

  /** The value of an expression at the point. */
  public double read(Expression expression, double time) {
    return expression.at(position[0], position[1], position[2], time);
  }

  /** The value of one basis function. */
  public double basis(int function) {
    return map.basis(function);
  }

  /** The gradient of one basis function. */
  public double[] basisGradient(int function) {
    return gradients[function];
  }

  /** The product of one basis function's gradient with a vector. */
  public double slope(int function, double[] vector) {
    double[] gradient = gradients[function];
    return gradient[0] * vector[0] + gradient[1] * vector[1] + gradient[2] * vector[2];
  }

  /** The gradient of a reference coordinate. */
  public double[] axisGradient(int axis) {
    return axisGradients[axis];
  }

  /** The value of a scalar field on the space. */
  public double value(double[] field) {
    double value = 0;
    for (int a = 0; a < nodes.length; a++) {
      value += map.basis(a) * field[nodes[a]];
    }
    return value;
  }

  /** Adds the value of a vector field on the space. */
  public void addVector(double[] field, double[] target) {
    for (int a = 0; a < nodes.length; a++) {
      for (int j = 0; j < dimension; j++) {
        target[j] += map.basis(a) * field[nodes[a] * dimension + j];
      }
    }
  }

  /** Writes a scalar field's gradient. A constant has none, however large. */
  public void gradient(double[] field, double[] out) {
    Arrays.fill(out, 0);
    for (int a = 1; a < nodes.length; a++) {
      Vectors.add(out, field[nodes[a]] - field[nodes[0]], gradients[a]);
    }
  }

  /** A derivative of a scalar field, from that derivative of each basis function. */
  public double derivative(double[] field, double[] ofBasis) {
    double sum = 0;
    for (int a = 1; a < nodes.length; a++) {
      sum += ofBasis[a] * (field[nodes[a]] - field[nodes[0]]);
    }
    return sum;
  }
}

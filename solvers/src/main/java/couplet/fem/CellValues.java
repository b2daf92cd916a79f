package couplet.fem;

import couplet.linalg.Vectors;
import java.util.Arrays;

/**
 * One cell's geometry map and basis at one quadrature point: the reusable buffer that kernels work
 * through. Vectors have three components and tensors nine, also in 2D; local arrays have one value
 * for each node and axis.
 */
public final class CellValues {
  /** The most nodes that a cell has. */
  public static final int MAX_NODES = 27;

  /** The most values that a vector field has on one cell. */
  public static final int MAX_VALUES = 3 * MAX_NODES;

  private static final Tabulation NOWHERE =
      new Tabulation(0, new double[0], new double[0][], new double[0][], new double[0]);

  private final int dimension;
  private final double[] coordinates = new double[MAX_VALUES];
  private final double[] jacobian = new double[9];
  private final double[] inverse = new double[9];
  private final double[] scratch = new double[9];
  private Tabulation geometry = NOWHERE;
  private Tabulation basis = NOWHERE;
  private int point;
  private double volume;

  public CellValues(int dimension) {
    this.dimension = dimension;
  }

  /** Copies a vector field's values at some nodes to a local array. */
  public void gather(double[] field, int[] nodes, double[] local) {
    if (dimension == 2) {
      for (int a = 0; a < nodes.length; a++) {
        local[2 * a] = field[2 * nodes[a]];
        local[2 * a + 1] = field[2 * nodes[a] + 1];
      }
    } else {
      for (int a = 0; a < nodes.length; a++) {
        System.arraycopy(field, 3 * nodes[a], local, 3 * a, 3);
      }
    }
  }

  /** Moves to the cell with these geometry nodes. */
  public void enter(double[] allCoordinates, int[] nodes) {
    gather(allCoordinates, nodes, coordinates);
  }

  /** Moves to a quadrature point of the cell. */
  public void at(Tabulation geometry, Tabulation basis, int point) {
    // Storing a reference marks the collector's card table, whose cache lines the threads share.
    if (this.geometry != geometry || this.basis != basis) {
      this.geometry = geometry;
      this.basis = basis;
    }
    this.point = point;
    referenceGradient(geometry.gradients()[point], coordinates, jacobian);
    double determinant;
    if (dimension == 2) {
      determinant = jacobian[0] * jacobian[4] - jacobian[1] * jacobian[3];
      double scale = 1 / determinant;
      inverse[0] = jacobian[4] * scale;
      inverse[1] = -jacobian[1] * scale;
      inverse[3] = -jacobian[3] * scale;
      inverse[4] = jacobian[0] * scale;
    } else {
      determinant = Tensors.invert(jacobian, inverse);
    }
    volume = determinant * basis.weights()[point];
  }

  /** The volume that the point stands for; not positive in an inverted cell. */
  public double volume() {
    return volume;
  }

  /** A length of the order of the cell's. */
  public double length() {
    return Vectors.norm(jacobian);
  }

  /** On a facet, writes the outward normal times the area that the point stands for. */
  public void area(double[] out) {
    for (int i = 0; i < 3; i++) {
      out[i] = volume * Tensors.column(inverse, i, basis.normal());
    }
  }

  /** Writes the point's position. */
  public void position(double[] out) {
    combine(geometry.values()[point], coordinates, out);
  }

  /** The point's position, for messages. */
  public String where() {
    double[] position = new double[3];
    position(position);
    return Positions.format(Arrays.copyOf(position, dimension));
  }

  /** The reference coordinates' change with a small move in space. */
  double toReference(int axis, double[] move) {
    return Tensors.row(inverse, axis, move);
  }

  /** The value of one basis function. */
  public double basis(int function) {
    return basis.values()[point][function];
  }

  /** Writes the gradient of one basis function. */
  public void basisGradient(int function, double[] out) {
    for (int m = 0; m < 3; m++) {
      scratch[m] = m < dimension ? basis.gradients()[point][function * dimension + m] : 0;
    }
    for (int j = 0; j < 3; j++) {
      out[j] = Tensors.column(inverse, j, scratch);
    }
  }

  /** Writes the value of a local vector field. */
  public void value(double[] local, double[] out) {
    combine(basis.values()[point], local, out);
  }

  /**
   * Writes the gradient of a local vector field: row i, column j is du_i/dx_j. In 2D the rest is
   * kept.
   */
  public void gradient(double[] local, double[] out) {
    referenceGradient(basis.gradients()[point], local, scratch);
    if (dimension == 2) {
      out[0] = scratch[0] * inverse[0] + scratch[1] * inverse[3];
      out[1] = scratch[0] * inverse[1] + scratch[1] * inverse[4];
      out[3] = scratch[3] * inverse[0] + scratch[4] * inverse[3];
      out[4] = scratch[3] * inverse[1] + scratch[4] * inverse[4];
    } else {
      Tensors.multiply(scratch, inverse, out);
    }
  }

  /**
   * Adds volume (N_a source_i + dN_a/dx_j flux_ij) to the entry of each node a and axis i, from an
   * offset.
   */
  public void test(double[] source, double[] flux, double[] out, int offset) {
    double[] n = basis.values()[point];
    double[] g = basis.gradients()[point];
    if (dimension == 2) {
      double s0 = volume * source[0];
      double s1 = volume * source[1];
      double f00 = volume * (flux[0] * inverse[0] + flux[1] * inverse[1]);
      double f01 = volume * (flux[0] * inverse[3] + flux[1] * inverse[4]);
      double f10 = volume * (flux[3] * inverse[0] + flux[4] * inverse[1]);
      double f11 = volume * (flux[3] * inverse[3] + flux[4] * inverse[4]);
      for (int a = 0; a < n.length; a++) {
        out[offset + 2 * a] += n[a] * s0 + g[2 * a] * f00 + g[2 * a + 1] * f01;
        out[offset + 2 * a + 1] += n[a] * s1 + g[2 * a] * f10 + g[2 * a + 1] * f11;
      }
      return;
    }
    for (int i = 0; i < 3; i++) {
      double s = volume * source[i];
      double f0 =
          volume
              * (flux[3 * i] * inverse[0]
                  + flux[3 * i + 1] * inverse[1]
                  + flux[3 * i + 2] * inverse[2]);
      double f1 =
          volume
              * (flux[3 * i] * inverse[3]
                  + flux[3 * i + 1] * inverse[4]
                  + flux[3 * i + 2] * inverse[5]);
      double f2 =
          volume
              * (flux[3 * i] * inverse[6]
                  + flux[3 * i + 1] * inverse[7]
                  + flux[3 * i + 2] * inverse[8]);
      for (int a = 0; a < n.length; a++) {
        out[offset + 3 * a + i] += n[a] * s + g[3 * a] * f0 + g[3 * a + 1] * f1 + g[3 * a + 2] * f2;
      }
    }
  }

  /** Adds N_a load_i to the entry of each node a and axis i, from an offset. */
  public void spread(double[] load, double[] out, int offset) {
    double[] values = basis.values()[point];
    for (int a = 0; a < values.length; a++) {
      for (int i = 0; i < dimension; i++) {
        out[offset + a * dimension + i] += values[a] * load[i];
      }
    }
  }

  private void combine(double[] weights, double[] local, double[] out) {
    double x = 0;
    double y = 0;
    double z = 0;
    if (dimension == 2) {
      for (int a = 0; a < weights.length; a++) {
        x += weights[a] * local[2 * a];
        y += weights[a] * local[2 * a + 1];
      }
    } else {
      for (int a = 0; a < weights.length; a++) {
        x += weights[a] * local[3 * a];
        y += weights[a] * local[3 * a + 1];
        z += weights[a] * local[3 * a + 2];
      }
    }
    out[0] = x;
    out[1] = y;
    out[2] = z;
  }

  /**
   * Differences from the first node are summed, so that a constant has no gradient, however large.
   */
  private void referenceGradient(double[] g, double[] local, double[] out) {
    if (dimension == 2) {
      double xx = 0;
      double xy = 0;
      double yx = 0;
      double yy = 0;
      for (int k = 2; k < g.length; k += 2) {
        double x = local[k] - local[0];
        double y = local[k + 1] - local[1];
        xx += x * g[k];
        xy += x * g[k + 1];
        yx += y * g[k];
        yy += y * g[k + 1];
      }
      out[0] = xx;
      out[1] = xy;
      out[3] = yx;
      out[4] = yy;
      return;
    }
    for (int i = 0; i < 3; i++) {
      double x = 0;
      double y = 0;
      double z = 0;
      for (int k = 3; k < g.length; k += 3) {
        double value = local[k + i] - local[i];
        x += value * g[k];
        y += value * g[k + 1];
        z += value * g[k + 2];
      }
      out[3 * i] = x;
      out[3 * i + 1] = y;
      out[3 * i + 2] = z;
    }
  }
}

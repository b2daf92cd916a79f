package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Positions;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.linalg.Vectors;
import couplet.participant.NumericalException;
import couplet.participant.Shape;
import java.util.Arrays;

/**
 * The current geometry of one cell at one quadrature point. Vectors have three components, also in
 * 2D, and nodal arrays have three values for each node.
 */
final class MovingCell {
  /** Row m is the gradient of reference coordinate m. */
  final double[] inverse = new double[9];

  /** The gradient of each velocity basis function. */
  final double[] slopes = new double[CellValues.MAX_VALUES];

  /** The nodes' positions from the first. */
  final double[] offsets = new double[CellValues.MAX_VALUES];

  /** That the point stands for; of the full revolution, if there is one. */
  double volume;

  /** One over the radius; zero unless the flow is axisymmetric. */
  double curvature;

  private final int dimension;
  private final boolean axisymmetric;
  private final double[] origin = new double[3];
  private final double[] jacobian = new double[9];
  private final double[] product = new double[9];
  private final double[][] referenceMetrics = new double[Shape.values().length][];

  MovingCell(FlowSpaces spaces) {
    dimension = spaces.dimension();
    axisymmetric = spaces.axisymmetric();
    for (Shape shape : Shape.values()) {
      if (shape.dimension() == dimension) {
        referenceMetrics[shape.ordinal()] = referenceMetric(shape, spaces.degree());
      }
    }
  }

  /**
   * The inverse covariance of the vertices, times the squared degree. That is 4 / h^2 for nodes h
   * apart on a box, and on no shape does it depend on which vertex comes first.
   */
  private static double[] referenceMetric(Shape shape, int degree) {
    double[][] vertices = shape.vertices();
    double[] mean = new double[shape.dimension()];
    for (double[] vertex : vertices) {
      Vectors.add(mean, 1.0 / vertices.length, vertex);
    }
    double[] covariance = new double[9];
    covariance[8] = mean.length == 2 ? 1 : 0;
    for (double[] vertex : vertices) {
      for (int m = 0; m < mean.length; m++) {
        for (int n = 0; n < mean.length; n++) {
          covariance[3 * m + n] += (vertex[m] - mean[m]) * (vertex[n] - mean[n]) / vertices.length;
        }
      }
    }
    double[] metric = new double[9];
    Tensors.invert(covariance, metric);
    Vectors.scale(metric, degree * degree);
    return metric;
  }

  void enter(double[] coordinates, int[] nodes) {
    gather(coordinates, nodes, origin, offsets);
  }

  /**
   * Writes a field's value at the first node, and its differences from that, so that a constant has
   * no gradient, however large.
   */
  void gather(double[] field, int[] nodes, double[] first, double[] differences) {
    for (int i = 0; i < dimension; i++) {
      first[i] = field[dimension * nodes[0] + i];
      for (int a = 1; a < nodes.length; a++) {
        differences[3 * a + i] = field[dimension * nodes[a] + i] - first[i];
      }
    }
  }

  void at(Tabulation table, int point) {
    double[] reference = table.gradients()[point];
    int nodes = table.size();
    double determinant;
    if (dimension == 3) {
      gradient(offsets, reference, nodes, jacobian);
      determinant = Tensors.invert(jacobian, inverse);
    } else {
      for (int a = 0; a < nodes; a++) {
        slopes[3 * a] = reference[2 * a];
        slopes[3 * a + 1] = reference[2 * a + 1];
      }
      gradient(offsets, slopes, nodes, jacobian);
      jacobian[8] = 1;
      determinant = Tensors.invert(jacobian, inverse);
      jacobian[8] = 0;
      inverse[8] = 0;
    }
    toSpace(reference, nodes, slopes);
    volume = determinant * table.weights()[point];
    double radius = 1;
    if (axisymmetric) {
      value(origin, offsets, table.values()[point], product);
      radius = product[1];
      curvature = 1 / radius;
      volume *= 2 * Math.PI * radius;
    }
    if (!(determinant > 0 && radius > 0)) {
      position(table.values()[point], product);
      throw inverted(Positions.format(Arrays.copyOf(product, dimension)));
    }
  }

  static NumericalException inverted(String where) {
    return new NumericalException(
        "the mesh motion inverted the cell at "
            + where
            + ". Give the mesh motion more stiffening, take a smaller step, or use larger cells there.");
  }

  /** Turns a table's reference gradients of so many functions into those in space. */
  void toSpace(double[] reference, int functions, double[] out) {
    double[] k = inverse;
    for (int a = 0; a < functions; a++) {
      double r = reference[dimension * a];
      double s = reference[dimension * a + 1];
      double t = dimension == 3 ? reference[3 * a + 2] : 0;
      out[3 * a] = r * k[0] + s * k[3] + t * k[6];
      out[3 * a + 1] = r * k[1] + s * k[4] + t * k[7];
      out[3 * a + 2] = r * k[2] + s * k[5] + t * k[8];
    }
  }

  /** Writes G, for which the nodes are 2 / sqrt(n . G n) apart along a direction n. */
  void metric(Shape shape, double[] out) {
    Tensors.multiply(referenceMetrics[shape.ordinal()], inverse, product);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        out[3 * i + j] =
            inverse[i] * product[j]
                + inverse[3 + i] * product[3 + j]
                + inverse[6 + i] * product[6 + j];
      }
    }
  }

  void position(double[] basis, double[] out) {
    value(origin, offsets, basis, out);
  }

  /** A length of the order of the cell's. */
  double length() {
    return Vectors.norm(jacobian);
  }

  /** Writes the value of a gathered field. */
  static void value(double[] first, double[] differences, double[] basis, double[] out) {
    double x = first[0];
    double y = first[1];
    double z = first[2];
    for (int a = 1; a < basis.length; a++) {
      x += basis[a] * differences[3 * a];
      y += basis[a] * differences[3 * a + 1];
      z += basis[a] * differences[3 * a + 2];
    }
    out[0] = x;
    out[1] = y;
    out[2] = z;
  }

  /** Writes the gradient of a gathered field: row i, column j is du_i/dx_j. */
  static void gradient(double[] differences, double[] slopes, int nodes, double[] out) {
    double xx = 0;
    double xy = 0;
    double xz = 0;
    double yx = 0;
    double yy = 0;
    double yz = 0;
    double zx = 0;
    double zy = 0;
    double zz = 0;
    for (int k = 3; k < 3 * nodes; k += 3) {
      xx += differences[k] * slopes[k];
      xy += differences[k] * slopes[k + 1];
      xz += differences[k] * slopes[k + 2];
      yx += differences[k + 1] * slopes[k];
      yy += differences[k + 1] * slopes[k + 1];
      yz += differences[k + 1] * slopes[k + 2];
      zx += differences[k + 2] * slopes[k];
      zy += differences[k + 2] * slopes[k + 1];
      zz += differences[k + 2] * slopes[k + 2];
    }
    out[0] = xx;
    out[1] = xy;
    out[2] = xz;
    out[3] = yx;
    out[4] = yy;
    out[5] = yz;
    out[6] = zx;
    out[7] = zy;
    out[8] = zz;
  }
}

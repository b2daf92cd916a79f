package couplet.participant;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The polynomials that are one at one node of a reference cell and zero at the others. */
final class LagrangePolynomials {
  private final int dimension;
  private final int[][] exponents;

  /** Row: monomial. Column: node. */
  private final double[][] coefficients;

  LagrangePolynomials(Shape shape, double[][] nodes) {
    dimension = shape.dimension();
    int count = nodes.length;
    // Each node brings one monomial. On a simplex its exponents are the node's lattice position.
    // On a tensor cell the positions 0, 1 and 1/2 bring the exponents 0, 1 and 2, which also gives
    // the serendipity space.
    int degree = count == shape.vertices().length ? 1 : 2;
    exponents = new int[count][dimension];
    for (int node = 0; node < count; node++) {
      for (int axis = 0; axis < dimension; axis++) {
        double position = nodes[node][axis];
        exponents[node][axis] =
            (int) (shape.simplex() ? position * degree : position == 0.5 ? 2 : position);
      }
    }
    DMatrixRMaj vandermonde = new DMatrixRMaj(count, count);
    for (int node = 0; node < count; node++) {
      for (int term = 0; term < count; term++) {
        vandermonde.set(node, term, monomial(term, nodes[node], -1));
      }
    }
    CommonOps_DDRM.invert(vandermonde);
    coefficients = new double[count][count];
    for (int term = 0; term < count; term++) {
      for (int node = 0; node < count; node++) {
        // On these nodes every coefficient is a whole number.
        coefficients[term][node] = Math.rint(vandermonde.get(term, node));
      }
    }
  }

  void values(double[] point, double[] values) {
    evaluate(point, -1, values, 0, 1);
  }

  void gradients(double[] point, double[] gradients) {
    for (int axis = 0; axis < dimension; axis++) {
      evaluate(point, axis, gradients, axis, dimension);
    }
  }

  private void evaluate(double[] point, int derivative, double[] out, int offset, int stride) {
    int count = exponents.length;
    for (int node = 0; node < count; node++) {
      out[offset + node * stride] = 0;
    }
    for (int term = 0; term < count; term++) {
      double value = monomial(term, point, derivative);
      double[] row = coefficients[term];
      for (int node = 0; node < count; node++) {
        out[offset + node * stride] += row[node] * value;
      }
    }
  }

  /** A monomial, or its derivative along an axis that is not negative. */
  private double monomial(int term, double[] point, int derivative) {
    double value = 1;
    for (int axis = 0; axis < dimension; axis++) {
      int exponent = exponents[term][axis];
      if (axis == derivative) {
        value *= exponent;
        exponent--;
      }
      for (int k = 0; k < exponent; k++) {
        value *= point[axis];
      }
    }
    return value;
  }
}

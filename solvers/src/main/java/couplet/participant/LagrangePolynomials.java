package couplet.participant;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The polynomials that are one at one node of a reference cell and zero at the others. On a pyramid
 * they are polynomials in collapsed coordinates, and so rational (Bergot, Cohen and Durufle 2010):
 * no plain polynomials fit both a quadrilateral and the triangles around it.
 */
final class LagrangePolynomials {
  private final int dimension;
  private final Monomial[] terms;

  /** The terms' derivatives, by axis. */
  private final Monomial[][] slopes;

  /** Row: monomial. Column: node. */
  private final double[][] coefficients;

  LagrangePolynomials(Shape shape, double[][] nodes) {
    dimension = shape.dimension();
    int count = nodes.length;
    terms = Arrays.stream(nodes).map(node -> termOf(shape, count, node)).toArray(Monomial[]::new);
    slopes = new Monomial[dimension][];
    Arrays.setAll(slopes, axis -> derivatives(terms, axis));
    DMatrixRMaj vandermonde = new DMatrixRMaj(count, count);
    for (int node = 0; node < count; node++) {
      for (int term = 0; term < count; term++) {
        vandermonde.set(node, term, terms[term].at(nodes[node]));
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

  /**
   * Each node brings one monomial. On a simplex its exponents are the node's lattice position.
   * Along a product's axis the positions 0, 1 and 1/2 bring the exponents 0, 1 and 2, which also
   * gives the serendipity space.
   */
  private static Monomial termOf(Shape shape, int count, double[] node) {
    int degree = count == shape.vertices().length ? 1 : 2;
    if (shape == Shape.PYRAMID) {
      // Each layer of nodes is a square, with one power of w.
      double w = 1 - node[2];
      return w == 0
          ? new Monomial.Collapsed(1, 0, 0, 0)
          : new Monomial.Collapsed(
              1, exponent(node[0] / w), exponent(node[1] / w), (int) (w * degree));
    }
    int simplexAxes = shape.simplex() ? node.length : shape == Shape.WEDGE ? 2 : 0;
    // The middle layer of a serendipity wedge is a linear triangle.
    int lattice = shape == Shape.WEDGE && count == 15 && node[2] == 0.5 ? 1 : degree;
    int[] exponents = new int[node.length];
    Arrays.setAll(
        exponents,
        axis -> axis < simplexAxes ? (int) (node[axis] * lattice) : exponent(node[axis]));
    return new Monomial.Plain(1, exponents);
  }

  private static int exponent(double position) {
    return position == 0.5 ? 2 : (int) position;
  }

  private static Monomial[] derivatives(Monomial[] terms, int axis) {
    return Arrays.stream(terms).map(term -> term.derivative(axis)).toArray(Monomial[]::new);
  }

  void values(double[] point, double[] values) {
    evaluate(terms, point, values, 0, 1);
  }

  void gradients(double[] point, double[] gradients) {
    for (int axis = 0; axis < dimension; axis++) {
      evaluate(slopes[axis], point, gradients, axis, dimension);
    }
  }

  void gradientSlopes(double[] point, int along, double[] out) {
    for (int axis = 0; axis < dimension; axis++) {
      evaluate(derivatives(slopes[axis], along), point, out, axis, dimension);
    }
  }

  private void evaluate(
      Monomial[] monomials, double[] point, double[] out, int offset, int stride) {
    int count = monomials.length;
    for (int node = 0; node < count; node++) {
      out[offset + node * stride] = 0;
    }
    for (int term = 0; term < count; term++) {
      double value = monomials[term].at(point);
      double[] row = coefficients[term];
      for (int node = 0; node < count; node++) {
        out[offset + node * stride] += row[node] * value;
      }
    }
  }
}

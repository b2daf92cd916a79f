package couplet.solid;

import couplet.fem.Basis;
import couplet.fem.Quadrature;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * What a type of cell does against locking.
 *
 * @param modes the reference gradient of each incompatible mode, by point and axis
 * @param polynomials the number of the cell's own polynomials: those that the dilation is projected
 *     on, or in a mixed cell those beyond which the pressure is stabilised
 * @param pressure the functions of the pressure unknowns; none unless the cell is mixed
 * @param rule the cell's points
 * @param centre the cell's basis at its centre
 * @param coordinates the reference coordinates as functions, at the centre
 */
record Formulation(
    double[][][] modes,
    int polynomials,
    Tabulation pressure,
    Quadrature rule,
    Tabulation centre,
    Tabulation coordinates) {

  private static final Tabulation NO_FUNCTIONS =
      new Tabulation(0, new double[0], new double[0][], new double[0][], new double[0]);

  /** The ways to treat a cell's change of volume. */
  enum Kind {
    /** The plain cell. */
    STANDARD,
    /** Incompatible modes in a linear cell, and the change of volume as it is. */
    ENHANCED,
    /** Those modes, and the change of volume projected in each cell. */
    PROJECTED,
    /** Those modes, and a continuous pressure among the unknowns. */
    MIXED
  }

  static Formulation of(CellType type, int ruleDegree, Kind kind) {
    Shape shape = type.shape();
    int dimension = shape.dimension();
    Quadrature rule = Quadrature.of(shape, ruleDegree);
    double[] one = {1};
    double[] identity = new double[dimension * dimension];
    for (int axis = 0; axis < dimension; axis++) {
      identity[axis * dimension + axis] = 1;
    }
    boolean linear = type.degree() == 1;
    // A linear simplex has one strain, so there is nothing to enhance or to smooth.
    boolean cured = kind != Kind.STANDARD && !(linear && shape.simplex());
    boolean polynomials = kind == Kind.MIXED ? linear : kind == Kind.PROJECTED && cured;
    return new Formulation(
        cured && linear ? modes(type, rule) : new double[0][][],
        !polynomials ? 0 : shape.simplex() ? 1 : 1 + dimension,
        kind == Kind.MIXED
            ? Tabulation.of(new Basis.Lagrange(CellType.of(shape, 1)), rule)
            : NO_FUNCTIONS,
        rule,
        Tabulation.of(
            new Basis.Lagrange(type), new Quadrature(new double[][] {shape.centre()}, one)),
        new Tabulation(
            dimension,
            one,
            new double[][] {shape.centre()},
            new double[][] {identity},
            new double[0]));
  }

  /** Whether the strain at a point follows from the displacement around that point alone. */
  boolean pointwise() {
    return modes.length == 0 && polynomials == 0 && !mixed();
  }

  boolean mixed() {
    return pressure.size() > 0;
  }

  /** Whether the dilation is projected on the cell's polynomials. */
  boolean projected() {
    return polynomials > 0 && !mixed();
  }

  /** The products of two reference coordinates that the basis lacks. */
  private static double[][][] modes(CellType type, Quadrature rule) {
    double[] centre = type.shape().centre();
    List<double[][]> modes = new ArrayList<>();
    for (int i = 0; i < centre.length; i++) {
      for (int j = i; j < centre.length; j++) {
        if (!reproduces(type, rule, i, j)) {
          double[][] gradients = new double[rule.size()][centre.length];
          for (int q = 0; q < rule.size(); q++) {
            double[] offset = Vectors.minus(rule.points()[q], centre);
            gradients[q][i] += offset[j];
            gradients[q][j] += offset[i];
          }
          modes.add(gradients);
        }
      }
    }
    return modes.toArray(double[][][]::new);
  }

  private static boolean reproduces(CellType type, Quadrature rule, int i, int j) {
    double[] values = new double[type.nodeCount()];
    for (double[] point : rule.points()) {
      type.values(point, values);
      double miss = point[i] * point[j];
      for (int a = 0; a < values.length; a++) {
        miss -= values[a] * type.node(a)[i] * type.node(a)[j];
      }
      if (Math.abs(miss) > 1e-10) {
        return false;
      }
    }
    return true;
  }
}

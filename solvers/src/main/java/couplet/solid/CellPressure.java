package couplet.solid;

import couplet.linalg.Vectors;

/**
 * The pressure p of one mixed cell, and its equations: for each corner's function q,
 *
 * <pre>integral of q (dilation + p / lambda + (p - projection of p) / (2 mu)) = 0</pre>
 *
 * <p>Quadratic cells are Taylor and Hood's, and need no last term. In linear cells it damps the
 * part of the pressure that does no work on the cell's strains (Dohrmann and Bochev, 2004).
 */
final class CellPressure {
  private final CellFunctions cell;
  private final DilationProjection projection;
  private final double[] pressures;
  private final double[] function;
  private final double[] strains;
  private double compliance;
  private double stabilisation;

  CellPressure(CellFunctions cell, DilationProjection projection, int mostPoints) {
    this.cell = cell;
    this.projection = projection;
    pressures = new double[mostPoints];
    function = new double[mostPoints];
    strains = new double[mostPoints];
  }

  /**
   * Follows the cell, takes the corners' values from an offset, and writes each point's tension.
   */
  void enter(Material material, double[] unknowns, int offset, double[] tensions) {
    compliance = 1 / material.mixedLambda();
    stabilisation = projection.size() == 0 ? 0 : 1 / (2 * material.mu());
    for (int q = 0; q < cell.points(); q++) {
      double[] basis = cell.pressureBasis(q);
      pressures[q] = 0;
      for (int a = 0; a < basis.length; a++) {
        pressures[q] += basis[a] * unknowns[offset + a];
      }
      tensions[q] = -pressures[q];
    }
  }

  /** Adds minus those integrals from an offset. That sign makes the cell's matrix symmetric. */
  void addResidual(double[] dilations, double[] out, int offset) {
    compress(pressures);
    Vectors.add(strains, 1, dilations);
    test(out, offset);
  }

  /** Adds their derivative with respect to the pressure of one corner. */
  void addDerivative(int corner, double[] out, int offset) {
    for (int q = 0; q < cell.points(); q++) {
      function[q] = cell.pressureBasis(q)[corner];
    }
    compress(function);
    test(out, offset);
  }

  /** Finds the loss of volume that a pressure at the points accounts for. */
  private void compress(double[] values) {
    projection.project(values, -stabilisation, strains);
    Vectors.add(strains, compliance + stabilisation, values);
  }

  private void test(double[] out, int offset) {
    for (int q = 0; q < cell.points(); q++) {
      double[] basis = cell.pressureBasis(q);
      for (int a = 0; a < basis.length; a++) {
        out[offset + a] -= cell.volume(q) * basis[a] * strains[q];
      }
    }
  }
}

package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Laplacians;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import java.util.Arrays;

/**
 * The Laplacian of a quadratic velocity at a point of a curved, moving cell, and its derivatives.
 * With K the inverse Jacobian and D the matrix of second derivatives in reference coordinates, a
 * basis function has the Hessian K' (D N - grad N . D x) K. About an axis, the Laplacian has the
 * further terms (du/dy) / y - (0, u_y) / y^2.
 */
final class VelocityLaplacian {
  final double[] value = new double[3];

  private final Tabulation[][] second;
  private final MovingCell cell;
  private final int dimension;

  /** Of each basis function, without the terms of an axis. */
  private final double[] laplacians = new double[CellValues.MAX_NODES];

  /** The Hessian of each component of the velocity, and D of each coordinate. */
  private final double[][] hessians = new double[3][9];

  private final double[][] bends = new double[3][9];
  private final double[] own = new double[9];
  private final double[] product = new double[9];
  private final double[] transposed = new double[9];

  VelocityLaplacian(Laplacians.Tables tables, MovingCell cell) {
    second = tables.basis();
    this.cell = cell;
    dimension = second.length;
  }

  /**
   * Evaluates it where the cell is.
   *
   * @param velocity as {@link MovingCell#gather} writes it
   * @param hoop the radial velocity over the radius
   */
  void at(int item, int point, double[] velocity, double[] gradient, double hoop) {
    int nodes = second[0][item].size();
    for (int i = 0; i < 3; i++) {
      Arrays.fill(bends[i], 0);
      Arrays.fill(hessians[i], 0);
    }
    for (int a = 1; a < nodes; a++) {
      reference(item, point, a);
      accumulate(cell.offsets, a, bends);
    }
    Tensors.transpose(cell.inverse, transposed);
    for (int a = 0; a < nodes; a++) {
      reference(item, point, a);
      for (int j = 0; j < dimension; j++) {
        for (int m = 0; m < 9; m++) {
          own[m] -= cell.slopes[3 * a + j] * bends[j][m];
        }
      }
      Tensors.multiply(own, cell.inverse, product);
      Tensors.multiply(transposed, product, own);
      laplacians[a] = Tensors.trace(own);
      accumulate(velocity, a, hessians);
    }
    for (int i = 0; i < 3; i++) {
      value[i] =
          Tensors.trace(hessians[i]) + cell.curvature * (gradient[3 * i + 1] - (i == 1 ? hoop : 0));
    }
  }

  private void reference(int item, int point, int node) {
    Arrays.fill(own, 0);
    for (int m = 0; m < dimension; m++) {
      System.arraycopy(second[m][item].gradients()[point], node * dimension, own, 3 * m, dimension);
    }
  }

  private void accumulate(double[] field, int node, double[][] sums) {
    for (int i = 0; i < dimension; i++) {
      for (int m = 0; m < 9; m++) {
        sums[i][m] += field[3 * node + i] * own[m];
      }
    }
  }

  /** The derivative of component k by the same component at a node; the others have none. */
  double byVelocity(int node, int k, double basis) {
    return laplacians[node]
        + cell.curvature * (cell.slopes[3 * node + 1] - (k == 1 ? cell.curvature * basis : 0));
  }

  /** The derivative of component i by coordinate k of a node. */
  double byPosition(int i, int node, int k, double basis, double[] gradient, double hoop) {
    double[] g = cell.slopes;
    double[] hessian = hessians[i];
    double change =
        -2
                * (hessian[3 * k] * g[3 * node]
                    + hessian[3 * k + 1] * g[3 * node + 1]
                    + hessian[3 * k + 2] * g[3 * node + 2])
            - gradient[3 * i + k] * (laplacians[node] + cell.curvature * g[3 * node + 1]);
    double widening = k == 1 ? basis * cell.curvature : 0;
    return change - widening * cell.curvature * (gradient[3 * i + 1] - (i == 1 ? 2 * hoop : 0));
  }
}

package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;

/** Determinants of the map from a reference cell into space. */
final class Jacobians {
  private Jacobians() {}

  /** The basis gradients of a type at a reference point. */
  static double[] gradients(CellType type, double[] reference) {
    double[] gradients = new double[type.nodeCount() * type.shape().dimension()];
    type.gradients(reference, gradients);
    return gradients;
  }

  /** The determinant at the point where the basis has these gradients. */
  static double determinant(Grid grid, int[] nodes, double[] gradients) {
    int dimension = grid.dimension();
    double[] j = {0, 0, 0, 0, 0, 0, 0, 0, dimension == 2 ? 1 : 0};
    for (int node = 1; node < nodes.length; node++) {
      for (int row = 0; row < dimension; row++) {
        double offset = grid.coordinate(nodes[node], row) - grid.coordinate(nodes[0], row);
        for (int column = 0; column < dimension; column++) {
          j[3 * row + column] += offset * gradients[node * dimension + column];
        }
      }
    }
    return j[0] * (j[4] * j[8] - j[5] * j[7])
        - j[1] * (j[3] * j[8] - j[5] * j[6])
        + j[2] * (j[3] * j[7] - j[4] * j[6]);
  }

  /** The determinant at the centre of a cell. */
  static double atCentre(Grid grid, int cell) {
    CellType type = grid.types()[cell];
    return determinant(grid, grid.cells()[cell], gradients(type, type.shape().centre()));
  }
}

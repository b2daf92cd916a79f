package couplet.mesh;

import couplet.participant.Grid;

/** The shape of a mesh's cells, which may be known better than their nodes tell. */
@FunctionalInterface
interface Geometry {
  /** Where a point of a cell's reference cell lies in space. */
  double[] position(int cell, double[] reference);

  /** The shape that the nodes and their basis give. */
  static Geometry of(Grid grid) {
    return (cell, reference) -> {
      int[] nodes = grid.cells()[cell];
      double[] weights = new double[nodes.length];
      grid.types()[cell].values(reference, weights);
      double[] position = new double[grid.dimension()];
      for (int axis = 0; axis < position.length; axis++) {
        // Summing offsets keeps a coordinate that all nodes share exact.
        double first = grid.coordinate(nodes[0], axis);
        double offset = 0;
        for (int node = 1; node < nodes.length; node++) {
          offset += weights[node] * (grid.coordinate(nodes[node], axis) - first);
        }
        position[axis] = first + offset;
      }
      return position;
    };
  }
}

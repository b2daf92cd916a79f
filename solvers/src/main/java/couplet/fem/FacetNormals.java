package couplet.fem;

import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import couplet.participant.Grid;

/** Outward normals at the nodes of undeformed facets. */
final class FacetNormals {
  private FacetNormals() {}

  /**
   * For each of a facet's nodes, the normal there, of a length in proportion to the facet's area.
   */
  static double[][] atNodes(NodalSpace space, Facet facet) {
    CellType type = space.facetType(facet);
    Grid grid = space.grid();
    int[] nodes = space.nodes(facet);
    int dimension = type.shape().dimension();
    double[] gradients = new double[nodes.length * dimension];
    double[][] normals = new double[nodes.length][];
    for (int k = 0; k < nodes.length; k++) {
      // The facet's own basis, since that of a pyramid has no gradient at its apex.
      type.gradients(type.node(k), gradients);
      double[][] tangents = new double[dimension][grid.dimension()];
      for (int a = 1; a < nodes.length; a++) {
        double[] offset = Vectors.sum(grid.point(nodes[a]), -1, grid.point(nodes[0]));
        for (int axis = 0; axis < dimension; axis++) {
          Vectors.add(tangents[axis], gradients[a * dimension + axis], offset);
        }
      }
      double[] s = tangents[0];
      double[] t = tangents[dimension - 1];
      normals[k] =
          dimension == 1
              ? new double[] {s[1], -s[0]}
              : new double[] {
                s[1] * t[2] - s[2] * t[1], s[2] * t[0] - s[0] * t[2], s[0] * t[1] - s[1] * t[0]
              };
    }
    return normals;
  }
}

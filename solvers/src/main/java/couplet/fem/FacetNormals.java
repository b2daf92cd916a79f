package couplet.fem;

import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import java.util.Arrays;

/** Outward normals at the nodes of facets, of a length in proportion to the facet's area. */
final class FacetNormals {
  private FacetNormals() {}

  /** Those of an undeformed facet, for each of its nodes. */
  static double[][] atNodes(NodalSpace space, Facet facet) {
    int[] nodes = space.nodes(facet);
    double[][] normals = new double[nodes.length][];
    Arrays.setAll(
        normals, k -> Site.of(space.facetType(facet), nodes, k).normal(space.grid().coordinates()));
    return normals;
  }

  /**
   * One node of a facet.
   *
   * @param nodes all of the facet's
   * @param gradients of the facet's own basis there, since that of a pyramid has none at its apex
   */
  record Site(int[] nodes, double[] gradients) {
    static Site of(CellType type, int[] nodes, int local) {
      double[] gradients = new double[nodes.length * type.shape().dimension()];
      type.gradients(type.node(local), gradients);
      return new Site(nodes, gradients);
    }

    double[] normal(double[] coordinates) {
      double[][] tangents = tangents(coordinates);
      return across(tangents[0], tangents[tangents.length - 1]);
    }

    /** The normal's derivative with respect to one coordinate of one of the facet's nodes. */
    double[] change(double[][] tangents, int local, int axis) {
      double[] unit = new double[tangents[0].length];
      unit[axis] = 1;
      double[] change = across(unit, tangents[tangents.length - 1]);
      Vectors.scale(change, gradients[local * tangents.length]);
      if (tangents.length == 2) {
        Vectors.add(change, gradients[2 * local + 1], across(tangents[0], unit));
      }
      return change;
    }

    double[][] tangents(double[] coordinates) {
      int count = gradients.length / nodes.length;
      int dimension = count + 1;
      double[][] tangents = new double[count][dimension];
      for (int a = 1; a < nodes.length; a++) {
        for (int i = 0; i < dimension; i++) {
          double offset =
              coordinates[nodes[a] * dimension + i] - coordinates[nodes[0] * dimension + i];
          for (int axis = 0; axis < count; axis++) {
            tangents[axis][i] += gradients[a * count + axis] * offset;
          }
        }
      }
      return tangents;
    }
  }

  /** The cross product; in 2D, the first vector turned to the right. */
  static double[] across(double[] s, double[] t) {
    return s.length == 2
        ? new double[] {s[1], -s[0]}
        : new double[] {
          s[1] * t[2] - s[2] * t[1], s[2] * t[0] - s[0] * t[2], s[0] * t[1] - s[1] * t[0]
        };
  }
}

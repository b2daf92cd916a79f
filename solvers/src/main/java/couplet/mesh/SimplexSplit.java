package couplet.mesh;

import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits quadrilaterals and hexahedra into simplices. Each face is cut through its lowest-numbered
 * vertex, so two cells cut a shared face alike. A cell is the cone from its lowest vertex over the
 * facets that do not touch it.
 */
final class SimplexSplit {
  private SimplexSplit() {}

  /** The vertices of 2 triangles or 6 tetrahedra, oriented as the cell is. */
  static List<int[]> ofCell(int[] vertices) {
    if (vertices.length == 4) {
      return ofFacet(vertices);
    }
    int apex = vertices[placeOfLeast(vertices)];
    List<int[]> tetrahedra = new ArrayList<>();
    for (int[] side : Shape.HEXAHEDRON.facets()) {
      for (int[] base : ofFacet(VertexSet.pick(vertices, side))) {
        if (base[0] != apex) {
          tetrahedra.add(new int[] {apex, base[0], base[1], base[2]});
        }
      }
    }
    return tetrahedra;
  }

  /** An edge as it is, or the two triangles of a quadrilateral, lowest vertex first. */
  static List<int[]> ofFacet(int[] vertices) {
    if (vertices.length == 2) {
      return List.of(vertices);
    }
    int first = placeOfLeast(vertices);
    return List.of(
        new int[] {vertices[first], vertices[(first + 1) % 4], vertices[(first + 2) % 4]},
        new int[] {vertices[first], vertices[(first + 2) % 4], vertices[(first + 3) % 4]});
  }

  static int placeOfLeast(int[] vertices) {
    int least = 0;
    for (int place = 1; place < vertices.length; place++) {
      if (vertices[place] < vertices[least]) {
        least = place;
      }
    }
    return least;
  }
}

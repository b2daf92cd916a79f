package couplet.fem;

import couplet.mesh.Facet;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Outward normals at the nodes of undeformed facets. */
public final class FacetNormals {
  private FacetNormals() {}

  /**
   * For each of a facet's nodes, the normal there, of a length in proportion to the facet's area.
   */
  public static double[][] atNodes(NodalSpace space, Facet facet) {
    CellType type = space.facetType(facet);
    double[][] points =
        IntStream.range(0, type.nodeCount()).mapToObj(type::node).toArray(double[][]::new);
    double[] weights = new double[points.length];
    Arrays.fill(weights, 1);
    Grid grid = space.grid();
    Tabulation table =
        Tabulation.onFacet(
            space.basis(facet.cell()),
            grid.types()[facet.cell()].shape(),
            facet.side(),
            new Quadrature(points, weights));
    CellValues cell = new CellValues(grid.dimension());
    cell.enter(grid.coordinates(), space.dofs(facet.cell()));
    double[][] normals = new double[points.length][];
    double[] area = new double[3];
    for (int k = 0; k < points.length; k++) {
      cell.at(table, table, k);
      cell.area(area);
      normals[k] = Arrays.copyOf(area, grid.dimension());
    }
    return normals;
  }
}

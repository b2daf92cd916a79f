package couplet.fluid;

import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The traction on some held facets that the gradient in their cells misses. The weak residual holds
 * the whole force on a node, with the inertia and the pressure gradient of the fluid between the
 * wall and the first nodes. What it has beyond the cells' stress is spread as a linear field, with
 * lumped areas, which does not ring at corners.
 */
final class ShearDefect {
  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final FacetSum shares;

  /** For each node of the facets, the vertices between which it lies. */
  private final SortedMap<Integer, int[]> parents = new TreeMap<>();

  ShearDefect(FlowSpaces spaces, BoundaryTerms terms, List<Facet> facets) {
    this.spaces = spaces;
    tables = spaces.facets(facets);
    shares = terms.shares(Stream.concat(facets.stream(), terms.beside(facets).stream()).toList());
    for (Facet facet : facets) {
      int[] nodes = spaces.velocity().nodes(facet);
      CellType type = spaces.velocity().facetType(facet);
      for (int k = 0; k < nodes.length; k++) {
        parents.put(
            nodes[k], Arrays.stream(type.parents(k)).map(vertex -> nodes[vertex]).toArray());
      }
    }
  }

  /** The traction on the facets at each node of the space, for a flow and its weak residual. */
  double[] of(FlowStage flow, double[] weak) {
    int dimension = spaces.dimension();
    double[] unexplained = weak.clone();
    shares.addResidual(flow, unexplained);
    double[] nodalAreas = areas(flow.coordinates());
    double[] areas = new double[nodalAreas.length];
    double[] forces = new double[spaces.velocitySize()];
    parents.forEach(
        (node, vertices) -> {
          for (int vertex : vertices) {
            areas[vertex] += nodalAreas[node] / vertices.length;
            for (int axis = 0; axis < dimension; axis++) {
              forces[vertex * dimension + axis] -=
                  unexplained[node * dimension + axis] / vertices.length;
            }
          }
        });
    double[] traction = new double[forces.length];
    parents.forEach(
        (node, vertices) -> {
          for (int vertex : vertices) {
            for (int axis = 0; axis < dimension && areas[vertex] > 0; axis++) {
              traction[node * dimension + axis] +=
                  forces[vertex * dimension + axis] / (areas[vertex] * vertices.length);
            }
          }
        });
    return traction;
  }

  private double[] areas(double[] coordinates) {
    double[] areas = new double[spaces.velocity().size()];
    FacetPoint point = new FacetPoint(spaces);
    for (int item = 0; item < tables.patch().size(); item++) {
      int[] nodes = spaces.velocity().dofs(tables.patch().cell(item));
      Tabulation table = tables.velocity()[item];
      point.cell().enter(coordinates, nodes);
      for (int q = 0; q < table.points(); q++) {
        point.at(table, q);
        double area = Vectors.norm(point.area());
        for (int a = 0; a < nodes.length; a++) {
          areas[nodes[a]] += area * table.values()[q][a];
        }
      }
    }
    return areas;
  }
}

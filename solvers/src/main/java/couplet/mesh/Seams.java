package couplet.mesh;

import couplet.participant.Grid;
import couplet.participant.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds cells that touch without sharing their nodes, which no heat, force or flow would cross. */
final class Seams {
  /**
   * Points are in one place if they round to the same multiple of this share of the mesh's extent.
   */
  private static final double RESOLUTION = 1e-8;

  /** Keeps round coordinates away from the steps of the rounding. */
  private static final double OFFSET = 0.318309886;

  private Seams() {}

  /** Refuses two outer facets in one place, unless a group marks one of them as a boundary. */
  static void check(String source, Grid grid, Groups groups) {
    Map<VertexSet, Facet> outer = Region.unsharedFacets(grid);
    groups
        .boundaries()
        .values()
        .forEach(members -> members.forEach(vertices -> outer.remove(new VertexSet(vertices))));
    List<int[]> facets =
        outer.values().stream()
            .map(facet -> VertexSet.ofSide(grid, facet.cell(), facet.side()))
            .toList();
    double[] origin = grid.point(grid.cells()[0][0]);
    double step =
        RESOLUTION
            * facets.stream()
                .flatMapToInt(Arrays::stream)
                .mapToDouble(vertex -> Coordinates.distance(origin, grid.point(vertex)))
                .max()
                .orElse(0);
    Map<List<Long>, Integer> places = new HashMap<>();
    Map<VertexSet, int[]> seen = new HashMap<>();
    for (int[] vertices : facets) {
      int[] merged =
          Arrays.stream(vertices)
              .map(
                  vertex ->
                      places.computeIfAbsent(
                          rounded(grid.point(vertex), origin, step), unused -> vertex))
              .toArray();
      int[] twin = seen.put(new VertexSet(merged), vertices);
      // A facet below the resolution has no place of its own.
      if (twin != null && Arrays.stream(merged).distinct().count() == merged.length) {
        int doubled =
            Arrays.stream(vertices)
                .filter(vertex -> Arrays.stream(twin).noneMatch(other -> other == vertex))
                .findFirst()
                .orElse(vertices[0]);
        throw new InputException(
            source
                + ": there are duplicate nodes at "
                + Coordinates.show(grid.point(doubled))
                + ", so the cells that touch there are not joined.\nIn Gmsh, put \"Coherence;\" after the geometry, or \"Coherence Mesh;\" after meshing. If a slit is meant, put its sides in a physical group.");
      }
    }
  }

  private static List<Long> rounded(double[] point, double[] origin, double step) {
    Long[] multiples = new Long[point.length];
    Arrays.setAll(multiples, axis -> Math.round((point[axis] - origin[axis]) / step + OFFSET));
    return List.of(multiples);
  }
}

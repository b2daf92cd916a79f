package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.NodalConditions;
import couplet.fem.NodalSpace;
import couplet.mesh.DisjointSets;
import couplet.mesh.Facet;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The parts of a fluid between which no pressure passes. */
final class Chambers {
  private Chambers() {}

  /**
   * One part.
   *
   * @param facets its outer ones
   * @param closed whether all of them hold the normal velocity, so that none sets its pressure
   * @param elastic whether a coupled wall bounds it and takes its force
   */
  record Chamber(int[] cells, List<Facet> facets, boolean closed, boolean elastic) {
    /** Whether nothing at all sets the level of its pressure. */
    boolean floating() {
      return closed && !elastic;
    }

    /** Whether only a coupled wall does. */
    boolean balloon() {
      return closed && elastic;
    }
  }

  /** All parts, in the order of their first cells. */
  static List<Chamber> of(
      Domain domain, FlowSpaces spaces, NodalConditions conditions, FlowPorts ports) {
    DisjointSets parts = parts(spaces);
    Map<Integer, List<Facet>> facets =
        domain.outerFacets().stream()
            .collect(Collectors.groupingBy(facet -> parts.least(facet.cell())));
    BitSet moved = new BitSet();
    BitSet loaded = new BitSet();
    ports
        .walls()
        .values()
        .forEach(wall -> wall.facets().forEach(facet -> moved.set(parts.least(facet.cell()))));
    ports
        .forces()
        .values()
        .forEach(wall -> wall.facets().forEach(facet -> loaded.set(parts.least(facet.cell()))));
    List<Chamber> chambers = new ArrayList<>();
    parts
        .sets()
        .forEach(
            (root, own) -> {
              List<Facet> outer = facets.getOrDefault(root, List.of());
              chambers.add(
                  new Chamber(
                      own.stream().mapToInt(Integer::intValue).toArray(),
                      outer,
                      outer.stream().allMatch(conditions::closes),
                      moved.get(root) && loaded.get(root)));
            });
    return chambers;
  }

  /** The cells of each part. A discontinuous pressure passes no mere vertex. */
  private static DisjointSets parts(FlowSpaces spaces) {
    Grid grid = spaces.velocity().grid();
    DisjointSets parts = new DisjointSets(grid.cellCount());
    int[] firstCell = new int[grid.pointCount()];
    Arrays.fill(firstCell, -1);
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] nodes = grid.cells()[cell];
      for (int a = 0; a < nodes.length; a++) {
        if (!(spaces.pressure() instanceof NodalSpace)
            && grid.types()[cell].parents(a).length < 2 * (grid.dimension() - 1)) {
          continue;
        }
        if (firstCell[nodes[a]] < 0) {
          firstCell[nodes[a]] = cell;
        }
        parts.join(cell, firstCell[nodes[a]]);
      }
    }
    return parts;
  }
}

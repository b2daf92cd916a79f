package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Some cells of a mesh, with points and cells numbered from zero in the mesh's order. */
public final class Region {
  private final String source;
  private final Grid grid;
  private final List<Facet> outerFacets;
  private final List<Origin> origins;
  private final SortedMap<String, List<Facet>> boundaries = new TreeMap<>();
  private final SortedMap<String, List<Facet>> innerBoundaries = new TreeMap<>();
  private final int[] cellsInMesh;
  private final SortedMap<String, List<int[]>> pointSets = new TreeMap<>();
  private final SortedMap<String, int[]> parts = new TreeMap<>();

  Region(String source, Grid all, Groups groups, List<Origin> allOrigins, List<Integer> cells) {
    this.source = source;
    cellsInMesh = cells.stream().mapToInt(Integer::intValue).toArray();
    int[] numbers = compactNumbers(all, cells);
    grid = extract(all, cells, numbers);
    origins = allOrigins.isEmpty() ? List.of() : renumberParents(allOrigins, cells);
    int[] places = new int[all.cellCount()];
    Arrays.fill(places, -1);
    IntStream.range(0, cells.size()).forEach(place -> places[cells.get(place)] = place);
    groups
        .regions()
        .forEach(
            (name, members) -> {
              int[] inside =
                  members.stream()
                      .mapToInt(cell -> places[cell])
                      .filter(place -> place >= 0)
                      .distinct()
                      .toArray();
              if (inside.length > 0) {
                parts.put(name, inside);
              }
            });
    Map<VertexSet, Facet> outer = unsharedFacets(grid);
    outerFacets = List.copyOf(outer.values());
    groups
        .boundaries()
        .forEach(
            (name, members) -> {
              List<Facet> facets =
                  members.stream()
                      .map(vertices -> new VertexSet(VertexSet.pick(numbers, vertices)))
                      .filter(outer::containsKey)
                      .map(outer::get)
                      .distinct()
                      .toList();
              if (!facets.isEmpty()) {
                boundaries.put(name, facets);
              }
            });
    findInnerBoundaries(groups, numbers, outer.keySet());
    groups
        .pointSets()
        .forEach(
            (name, members) -> {
              List<int[]> inside =
                  members.stream()
                      .map(vertices -> VertexSet.pick(numbers, vertices))
                      .filter(vertices -> Arrays.stream(vertices).allMatch(vertex -> vertex >= 0))
                      .toList();
              if (!inside.isEmpty()) {
                pointSets.put(name, inside);
              }
            });
  }

  private void findInnerBoundaries(Groups groups, int[] numbers, Set<VertexSet> outer) {
    Map<VertexSet, SortedSet<String>> wanted = new HashMap<>();
    groups
        .boundaries()
        .forEach(
            (name, members) ->
                members.stream()
                    .map(vertices -> VertexSet.pick(numbers, vertices))
                    .filter(vertices -> Arrays.stream(vertices).allMatch(vertex -> vertex >= 0))
                    .map(VertexSet::new)
                    .filter(key -> !outer.contains(key))
                    .forEach(
                        key -> wanted.computeIfAbsent(key, unused -> new TreeSet<>()).add(name)));
    for (int cell = 0; cell < grid.cellCount() && !wanted.isEmpty(); cell++) {
      for (int side = 0; side < grid.types()[cell].shape().facets().length; side++) {
        SortedSet<String> names = wanted.get(new VertexSet(VertexSet.ofSide(grid, cell, side)));
        Facet facet = new Facet(cell, side);
        if (names != null && facesForward(FlatFacet.of(grid, facet).normal())) {
          names.forEach(name -> Groups.add(innerBoundaries, name, facet));
        }
      }
    }
  }

  /** Whether a normal points to rising x or, if it is across that axis, to rising y, and then z. */
  private static boolean facesForward(double[] normal) {
    return Arrays.stream(normal)
            .filter(component -> Math.abs(component) > 1e-3)
            .findFirst()
            .orElse(0)
        > 0;
  }

  /** What messages call the mesh. */
  public String source() {
    return source;
  }

  /** The cells and the points that they use. Types and orders may be mixed. */
  public Grid grid() {
    return grid;
  }

  /** The groups of cells that have a cell in this region. */
  public SortedSet<String> partNames() {
    return new TreeSet<>(parts.keySet());
  }

  /** The cells of this region that are in a group. */
  public int[] part(String name) {
    int[] cells = parts.get(name);
    if (cells == null) {
      throw unknown(source, "region", name, partNames());
    }
    return cells.clone();
  }

  /** The facets that no other cell of this region shares, by cell and side. */
  public List<Facet> outerFacets() {
    return outerFacets;
  }

  /** The groups of facets that hold at least one outer facet of this region. */
  public SortedSet<String> boundaryNames() {
    return new TreeSet<>(boundaries.keySet());
  }

  /** The outer facets of this region that are in a group. */
  public List<Facet> boundary(String name) {
    List<Facet> facets = boundaries.get(name);
    if (facets == null) {
      throw unknown(source, "boundary", name, boundaryNames());
    }
    return facets;
  }

  /** The groups of facets that hold at least one with cells of this region on both sides. */
  public SortedSet<String> innerBoundaryNames() {
    return new TreeSet<>(innerBoundaries.keySet());
  }

  /**
   * Those facets of a group, if any. Each is a side of the cell from which its normal points to
   * rising x, or else to rising y or z.
   */
  public List<Facet> innerBoundary(String name) {
    return List.copyOf(innerBoundaries.getOrDefault(name, List.of()));
  }

  /** A facet in the numbering of the whole mesh. */
  Facet inMesh(Facet facet) {
    return new Facet(cellsInMesh[facet.cell()], facet.side());
  }

  /** The groups of points, and in 3D of edges, that touch this region. */
  public SortedSet<String> pointSetNames() {
    return new TreeSet<>(pointSets.keySet());
  }

  /** The vertices of each point or edge of a group that lies in this region. */
  public List<int[]> pointSet(String name) {
    List<int[]> members = pointSets.get(name);
    if (members == null) {
      throw unknown(source, "point set", name, pointSetNames());
    }
    return members;
  }

  /**
   * For each cell, its parent in the same region of {@link Mesh#coarser()} and its place there.
   * Empty if the mesh is not a refined one.
   */
  public List<Origin> origins() {
    return origins;
  }

  static InputException unknown(String source, String kind, String name, SortedSet<String> known) {
    return new InputException(
        source
            + " has no "
            + kind
            + " \""
            + name
            + "\". "
            + (known.isEmpty()
                ? "It has none at all; in Gmsh, declare a physical group."
                : Spelling.hint(name, known)
                    + "The choices are: "
                    + String.join(", ", known)
                    + "."));
  }

  /** The new number of each point, or -1 where none of the cells uses it. */
  private static int[] compactNumbers(Grid all, List<Integer> cells) {
    BitSet used = new BitSet();
    cells.forEach(cell -> Arrays.stream(all.cells()[cell]).forEach(used::set));
    int[] numbers = new int[all.pointCount()];
    int count = 0;
    for (int point = 0; point < numbers.length; point++) {
      numbers[point] = used.get(point) ? count++ : -1;
    }
    return numbers;
  }

  private static Grid extract(Grid all, List<Integer> cells, int[] numbers) {
    int dimension = all.dimension();
    return new Grid(
        dimension,
        IntStream.range(0, all.coordinates().length)
            .filter(i -> numbers[i / dimension] >= 0)
            .mapToDouble(i -> all.coordinates()[i])
            .toArray(),
        cells.stream().map(cell -> all.types()[cell]).toArray(CellType[]::new),
        cells.stream()
            .map(cell -> VertexSet.pick(numbers, all.cells()[cell]))
            .toArray(int[][]::new));
  }

  /** Children follow each other in their parents' order, so a parent's number is its rank. */
  private static List<Origin> renumberParents(List<Origin> all, List<Integer> cells) {
    List<Origin> origins = new ArrayList<>();
    int previous = -1;
    int rank = -1;
    for (int cell : cells) {
      Origin origin = all.get(cell);
      if (origin.parent() != previous) {
        previous = origin.parent();
        rank++;
      }
      origins.add(new Origin(rank, origin.subcell()));
    }
    return List.copyOf(origins);
  }

  static Map<VertexSet, Facet> unsharedFacets(Grid grid) {
    Map<VertexSet, Facet> unshared = new LinkedHashMap<>();
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      for (int side = 0; side < grid.types()[cell].shape().facets().length; side++) {
        VertexSet key = new VertexSet(VertexSet.ofSide(grid, cell, side));
        if (unshared.remove(key) == null) {
          unshared.put(key, new Facet(cell, side));
        }
      }
    }
    return unshared;
  }
}

package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;

/** Collects what a Gmsh file holds, growing only with what was really read, and makes it a mesh. */
final class MshContent {
  /** A 2D mesh is flat if its extent in z is below this share of its extent in the plane. */
  private static final double FLAT = 1e-6;

  private record Element(CellType type, int[] nodes, List<Integer> groups) {
    int dimension() {
      return type.shape().dimension();
    }

    int[] vertices() {
      return Arrays.copyOf(nodes, type.shape().vertices().length);
    }
  }

  private record Group(long dimension, long tag) {}

  private final MshInput input;
  private final Map<Group, String> names = new HashMap<>();
  private final Map<Long, Integer> nodeByTag = new HashMap<>();
  private final List<double[]> positions = new ArrayList<>();
  private final List<Element> elements = new ArrayList<>();
  private final Set<Group> used = new HashSet<>();
  private long memberships;

  MshContent(MshInput input) {
    this.input = input;
  }

  void name(long dimension, long tag, String name) {
    if (!name.isEmpty()) {
      names.put(new Group(dimension, Math.abs(tag)), name);
    }
  }

  /** Reads the three coordinates of a node. */
  void readNode(long tag) {
    double[] position = {input.real(), input.real(), input.real()};
    if (!Arrays.stream(position).allMatch(Double::isFinite)) {
      throw input.corrupt("node " + tag + " is at " + Names.point(position));
    }
    Integer earlier = nodeByTag.putIfAbsent(tag, positions.size());
    if (earlier == null) {
      MshLimit.NODES.check(input, nodeByTag.size());
      positions.add(position);
    } else if (!Arrays.equals(positions.get(earlier), position)) {
      throw input.corrupt("node " + tag + " is given twice, in different places");
    }
  }

  /** Reads the nodes of an element. */
  void readElement(MshElementType type, List<Integer> groups, LongSupplier tags) {
    int[] nodes = new int[type.cellType().nodeCount()];
    for (int i = 0; i < nodes.length; i++) {
      long tag = tags.getAsLong();
      Integer node = nodeByTag.get(tag);
      if (node == null) {
        throw input.corrupt("an element uses node " + tag + ", which $Nodes does not list");
      }
      nodes[i] = node;
    }
    elements.add(new Element(type.cellType(), type.reorder(nodes), groups));
    memberships += groups.size();
    MshLimit.ELEMENTS.check(input, elements.size());
    MshLimit.MEMBERSHIPS.check(input, memberships);
  }

  /** Notes the groups of the elements that follow. */
  void useGroups(MshElementType type, List<Integer> groups) {
    for (long tag : groups) {
      used.add(new Group(type.cellType().shape().dimension(), Math.abs(tag)));
    }
    MshLimit.GROUPS.check(input, used.size());
  }

  Mesh mesh(String source, double scale) {
    if (elements.isEmpty()) {
      throw input.error(
          "the file ends without any elements.\nIt is cut off, or was saved before meshing: run \"gmsh -3 FILE.geo\" (-2 in 2D).");
    }
    int dimension = elements.stream().mapToInt(Element::dimension).max().orElse(0);
    if (dimension < 2) {
      throw new InputException(
          source
              + ": the mesh has only points and lines, but needs 2D or 3D cells.\n"
              + savedOnlyGroups("Surface", 2));
    }
    List<Element> cells = new ArrayList<>();
    Groups groups = sort(dimension, cells);
    if (dimension == 2) {
      checkFlat(source, cells);
    }
    double[] coordinates =
        positions.stream()
            .flatMapToDouble(position -> Arrays.stream(position, 0, dimension))
            .map(coordinate -> coordinate * scale)
            .toArray();
    Grid grid =
        Orientation.positive(
            source,
            new Grid(
                dimension,
                coordinates,
                cells.stream().map(Element::type).toArray(CellType[]::new),
                cells.stream().map(Element::nodes).toArray(int[][]::new)));
    Seams.check(source, grid, groups);
    return new Mesh(source, grid, groups, Geometry.of(grid));
  }

  /** Whether groups have names, although no element is in any. */
  boolean hasOnlyEmptyGroups() {
    return memberships == 0 && !names.isEmpty();
  }

  /** Sorts the elements into their groups, and adds each distinct cell to {@code cells}. */
  private Groups sort(int dimension, List<Element> cells) {
    Groups groups = Groups.empty();
    Map<VertexSet, Integer> numbers = new HashMap<>();
    for (Element element : elements) {
      if (element.dimension() == dimension) {
        int cell =
            numbers.computeIfAbsent(new VertexSet(element.vertices()), unused -> cells.size());
        if (cell == cells.size()) {
          cells.add(element);
        }
        addTo(groups.regions(), element, cell);
      } else {
        addTo(
            element.dimension() == dimension - 1 ? groups.boundaries() : groups.pointSets(),
            element,
            element.vertices());
      }
    }
    groups.regions().replaceAll((name, members) -> members.stream().sorted().distinct().toList());
    return groups;
  }

  private <T> void addTo(Map<String, List<T>> groups, Element element, T member) {
    for (long signed : element.groups()) {
      // The sign only tells the orientation in which an entity was put into the group.
      long tag = Math.abs(signed);
      Groups.add(
          groups,
          names.getOrDefault(new Group(element.dimension(), tag), Long.toString(tag)),
          member);
    }
  }

  private void checkFlat(String source, List<Element> cells) {
    double[] extents = new double[3];
    double[] first = positions.get(cells.get(0).nodes()[0]);
    for (Element cell : cells) {
      for (int node : cell.nodes()) {
        for (int axis = 0; axis < extents.length; axis++) {
          extents[axis] =
              Math.max(extents[axis], Math.abs(positions.get(node)[axis] - first[axis]));
        }
      }
    }
    for (int axis = 0; axis < 2; axis++) {
      if (extents[axis] < FLAT * Math.min(extents[1 - axis], extents[2])) {
        throw new InputException(
            source
                + ": the mesh lies in a plane of constant "
                + "xy".charAt(axis)
                + ", but a 2D mesh must lie in a plane of constant z.\nDraw it in x and y, or turn it in Gmsh: Rotate {{"
                + (axis == 0 ? "0, 1, 0" : "1, 0, 0")
                + "}, {0, 0, 0}, -Pi/2} { Surface{:}; }");
      }
    }
    if (extents[2] > FLAT * Math.max(extents[0], extents[1])) {
      throw new InputException(
          source
              + ": the mesh has only surface cells, but their z differs by "
              + Names.number(extents[2])
              + ".\nA 2D mesh must lie in a plane of constant z. If it is meant to be 3D: "
              + savedOnlyGroups("Volume", 3));
    }
  }

  private static String savedOnlyGroups(String kind, int dimension) {
    return "Gmsh saves only what is in a physical group, so declare a Physical "
        + kind
        + " and mesh with \"gmsh -"
        + dimension
        + "\".";
  }
}

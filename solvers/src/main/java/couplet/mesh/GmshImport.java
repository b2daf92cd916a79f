package couplet.mesh;

import couplet.mesh.gmsh.MshContent;
import couplet.mesh.gmsh.MshContent.Element;
import couplet.mesh.gmsh.MshReader;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes a mesh of the elements of a Gmsh file, and checks it. */
final class GmshImport {
  /** A 2D mesh is flat if its extent in z is below this share of its extent in the plane. */
  private static final double FLAT = 1e-6;

  private final String source;
  private final MshContent content;

  private GmshImport(String source, MshContent content) {
    this.source = source;
    this.content = content;
  }

  /** The mesh in a file's bytes, with its coordinates multiplied by {@code scale}. */
  static Mesh read(String source, byte[] bytes, double scale) {
    return read(source, bytes, scale, false);
  }

  /** The same. A stored run that began on one partition of a mesh must be able to go on with it. */
  static Mesh read(String source, byte[] bytes, double scale, boolean partAllowed) {
    MshContent content = MshReader.read(source, bytes);
    if (content.isPart() && !partAllowed) {
      throw new InputException(
          source
              + ": the file holds only one of the partitions of a mesh.\n"
              + MshContent.SAVE_WHOLE);
    }
    return new GmshImport(source, content).mesh(scale);
  }

  private Mesh mesh(double scale) {
    int dimension = content.elements().stream().mapToInt(Element::dimension).max().orElse(0);
    if (dimension < 2) {
      throw new InputException(
          source
              + ": the mesh has only points and lines, but needs 2D or 3D cells.\n"
              + savedOnlyGroups("Surface", 2));
    }
    List<Element> cells = new ArrayList<>();
    Groups groups = sort(dimension, cells);
    if (dimension == 2) {
      checkFlat(cells);
    }
    double[] coordinates =
        content.positions().stream()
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

  /** Sorts the elements into their groups, and adds each distinct cell to {@code cells}. */
  private Groups sort(int dimension, List<Element> cells) {
    Groups groups = Groups.empty();
    Map<VertexSet, Integer> numbers = new HashMap<>();
    for (Element element : content.elements()) {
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
    content.groupNames(element).forEach(name -> Groups.add(groups, name, member));
  }

  private void checkFlat(List<Element> cells) {
    double[] extents = new double[3];
    double[] first = content.positions().get(cells.get(0).nodes()[0]);
    for (Element cell : cells) {
      for (int node : cell.nodes()) {
        for (int axis = 0; axis < extents.length; axis++) {
          extents[axis] =
              Math.max(extents[axis], Math.abs(content.positions().get(node)[axis] - first[axis]));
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
              + Coordinates.show(extents[2])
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

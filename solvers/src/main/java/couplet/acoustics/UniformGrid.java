package couplet.acoustics;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.PortRequest;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Evenly spaced nodes on a line or a rectangle, its edges included. Node (i, j) has the number
 * {@code i + j * nodes(0)}.
 */
public final class UniformGrid {
  private static final Key<double[]> FROM =
      Key.numbers("from").unit("m").doc("The lower corner: [x], or [x, y].").required();
  private static final Key<double[]> TO =
      Key.numbers("to").unit("m").doc("The upper corner.").required();
  private static final Key<List<Integer>> CELLS =
      Key.counts("cells", 1).doc("The number of cells in each direction.").required();

  /** The block {@code grid { from, to, cells }}. */
  public static final Key<Settings> KEY =
      Key.group("grid", List.of(FROM, TO, CELLS))
          .doc("A uniform grid in 1D or 2D. Its sides are left, right, bottom and top.")
          .required();

  /** How far outside the grid a point may lie, in cells. */
  private static final double SLACK = 1e-9;

  private final double[] from;
  private final double[] to;
  private final int[] cells;

  private UniformGrid(double[] from, double[] to, int[] cells) {
    this.from = from;
    this.to = to;
    this.cells = cells;
  }

  /** Reads {@link #KEY} from the settings of a participant that can hold so many nodes. */
  public static UniformGrid read(Settings participant, int maxNodes) {
    Settings block = participant.get(KEY);
    double[] from = block.get(FROM);
    double[] to = block.get(TO);
    int[] cells = block.get(CELLS).stream().mapToInt(Integer::intValue).toArray();
    if (from.length < 1
        || from.length > 2
        || to.length != from.length
        || cells.length != from.length) {
      throw block.error(
          String.format(
              Locale.ROOT,
              "the grid's from, to and cells have %d, %d and %d numbers. Give each one number for a line, or two for a rectangle.",
              from.length,
              to.length,
              cells.length));
    }
    double nodes = 1;
    for (int axis = 0; axis < from.length; axis++) {
      if (!(to[axis] > from[axis]) || !Double.isFinite(to[axis] - from[axis])) {
        throw block.error(
            TO,
            "the grid goes from "
                + Arrays.toString(from)
                + " to "
                + Arrays.toString(to)
                + ". Make each coordinate of \"to\" larger than that of \"from\", by a finite length.");
      }
      nodes *= cells[axis] + 1.0;
    }
    if (nodes > maxNodes) {
      throw block.error(
          CELLS,
          String.format(
              Locale.ROOT,
              "the grid would have %.0f nodes, and the most is %d. Use fewer cells.",
              nodes,
              maxNodes));
    }
    return new UniformGrid(from, to, cells);
  }

  /** 1 or 2. */
  public int dimension() {
    return cells.length;
  }

  /** The number of cells along an axis; zero on one that the grid does not have. */
  public int cells(int axis) {
    return axis < cells.length ? cells[axis] : 0;
  }

  /** The number of nodes along an axis; one on an axis that the grid does not have. */
  public int nodes(int axis) {
    return cells(axis) + 1;
  }

  /** The number of all nodes. */
  public int nodeCount() {
    return nodes(0) * nodes(1);
  }

  /** The distance between nodes along one of the grid's axes. */
  public double spacing(int axis) {
    return (to[axis] - from[axis]) / cells[axis];
  }

  /** The coordinate at an index, whole or not, along an axis; zero on one that it does not have. */
  public double position(int axis, double index) {
    if (axis >= cells.length) {
      return 0;
    }
    return index == cells[axis] ? to[axis] : from[axis] + index * spacing(axis);
  }

  /** A node's index along an axis. */
  public int index(int node, int axis) {
    return axis == 0 ? node % nodes(0) : node / nodes(0);
  }

  /** One coordinate of a node. */
  public double coordinate(int node, int axis) {
    return position(axis, index(node, axis));
  }

  /** All nodes and cells, for volume ports and snapshots. Each call builds it anew. */
  public Grid grid() {
    int row = nodes(0);
    int[][] corners = new int[cells[0] * Math.max(1, cells(1))][];
    for (int cell = 0; cell < corners.length; cell++) {
      int first = cell % cells[0] + cell / cells[0] * row;
      corners[cell] =
          dimension() == 1
              ? new int[] {first, first + 1}
              : new int[] {first, first + 1, first + row + 1, first + row};
    }
    return grid(
        IntStream.range(0, nodeCount()).toArray(),
        dimension() == 1 ? CellType.LINE2 : CellType.QUAD4,
        corners);
  }

  /** The points of some sides, by rising node, and in 2D the lines between them. */
  public Grid grid(List<Side> sides) {
    int[] nodes = nodesOn(sides);
    List<int[]> corners = new ArrayList<>();
    for (Side side : sides) {
      int[] points =
          Arrays.stream(nodesOn(side)).map(node -> Arrays.binarySearch(nodes, node)).toArray();
      if (dimension() == 1) {
        corners.add(points);
      }
      for (int k = 1; k < points.length; k++) {
        corners.add(new int[] {points[k - 1], points[k]});
      }
    }
    return grid(
        nodes, dimension() == 1 ? CellType.POINT : CellType.LINE2, corners.toArray(int[][]::new));
  }

  private Grid grid(int[] nodes, CellType type, int[][] corners) {
    double[] coordinates = new double[nodes.length * dimension()];
    Arrays.setAll(coordinates, k -> coordinate(nodes[k / dimension()], k % dimension()));
    CellType[] types = new CellType[corners.length];
    Arrays.fill(types, type);
    return new Grid(dimension(), coordinates, types, corners);
  }

  /** The sides that it has. */
  public List<Side> sides() {
    return List.of(Side.values()).subList(0, 2 * dimension());
  }

  /** The sides of a port, which must name some. */
  public List<Side> sides(String participant, PortRequest request) {
    String who = "participant \"" + participant + "\"";
    if (request.on().isEmpty()) {
      throw request.error(
          who
              + " has its "
              + request.field()
              + " on sides only. Name one as the boundary, such as left or right.");
    }
    return request.on().stream()
        .map(name -> side(name, message -> request.error("on " + who + " " + message)))
        .toList();
  }

  /** The sides over which a probe is summed. It must name some, and no point. */
  public List<Side> sides(ProbeRequest request) {
    if (request.on().isEmpty() || request.at().length > 0) {
      throw request.error(
          "reads the "
              + request.field()
              + ", which is summed over sides. Give \"on\", and no \"at\".");
    }
    return request.on().stream()
        .distinct()
        .map(name -> side(name, message -> request.error("reads a grid where " + message)))
        .toList();
  }

  /** The side of a name. For an unknown one it throws the error that is made from a message. */
  public Side side(String name, Function<String, InputException> error) {
    List<String> known = sides().stream().map(Side::label).toList();
    if (!known.contains(name)) {
      throw error.apply(Spelling.unknown("side", name, known));
    }
    return sides().get(known.indexOf(name));
  }

  /** The nodes of a side, by rising number. */
  public int[] nodesOn(Side side) {
    int across = side.axis() == 0 ? 1 : nodes(0);
    int along = side.axis() == 0 ? nodes(0) : 1;
    int first = side.outward() < 0 ? 0 : cells[side.axis()] * across;
    return IntStream.range(0, nodes(1 - side.axis())).map(k -> first + k * along).toArray();
  }

  /** The nodes of some sides, by rising number and without repeats. */
  int[] nodesOn(List<Side> sides) {
    return sides.stream()
        .flatMapToInt(side -> Arrays.stream(nodesOn(side)))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The area of each side's nodes: a given one in 1D, and that per unit depth in 2D. */
  public SideValues sideAreas(double section) {
    SideValues areas = SideValues.zero(this);
    for (Side side : sides()) {
      int along = 1 - side.axis();
      Arrays.setAll(
          areas.on(side),
          k ->
              dimension() == 1
                  ? section
                  : spacing(along) * (k == 0 || k == cells[along] ? 0.5 : 1));
    }
    return areas;
  }

  /** Interpolation of a degree at a probe's point. It must name one in the grid, and no sides. */
  public Interpolation at(ProbeRequest request, int degree) {
    if (!request.on().isEmpty()) {
      throw request.error(
          "reads the "
              + request.field()
              + ", which is taken at a point. Give \"at\" in place of \"on\".");
    }
    return at(request.at(), degree, request::error);
  }

  /**
   * Interpolation at a point by polynomials along each axis, of a lower degree if cells lack.
   *
   * @param error makes the error for a bad point, from a message that starts with a verb
   */
  public Interpolation at(double[] point, int degree, Function<String, InputException> error) {
    if (point.length != dimension()) {
      throw error.apply(
          "needs a point with "
              + dimension()
              + (dimension() == 1 ? " coordinate" : " coordinates")
              + " as \"at\", but has "
              + Arrays.toString(point)
              + ".");
    }
    int[] first = new int[2];
    double[][] weights = {{1}, {1}};
    for (int axis = 0; axis < dimension(); axis++) {
      double index = (point[axis] - from[axis]) / spacing(axis);
      if (!(index >= -SLACK && index <= cells[axis] + SLACK)) {
        throw error.apply(
            "is at "
                + Arrays.toString(point)
                + ", outside the grid. Choose a point from "
                + Arrays.toString(from)
                + " to "
                + Arrays.toString(to)
                + ".");
      }
      int used = Math.min(degree, cells[axis]);
      first[axis] = Math.max(0, Math.min((int) index - (used - 1) / 2, cells[axis] - used));
      weights[axis] = lagrange(used, index - first[axis]);
    }
    int width = weights[0].length;
    int[] nodes = new int[width * weights[1].length];
    double[] products = new double[nodes.length];
    Arrays.setAll(nodes, k -> first[0] + k % width + (first[1] + k / width) * nodes(0));
    Arrays.setAll(products, k -> weights[0][k % width] * weights[1][k / width]);
    return new Interpolation(nodes, products);
  }

  /** The weights of the nodes 0 to degree at a position. */
  private static double[] lagrange(int degree, double position) {
    double[] weights = new double[degree + 1];
    for (int node = 0; node <= degree; node++) {
      weights[node] = 1;
      for (int other = 0; other <= degree; other++) {
        if (other != node) {
          weights[node] *= (position - other) / (node - other);
        }
      }
    }
    return weights;
  }
}

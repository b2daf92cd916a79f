package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Mends a mortar projection at the corners and edges of its slave. A point there has one row for
 * all the faces that meet, so the constraint holds only for their sum. A pressure, whose direction
 * differs from face to face, would then leave a false load.
 *
 * <p>What a face loses in that row goes to the rows of its inner points nearby. Its multipliers
 * then hold the constants, as with the crosspoint modification of the dual basis.
 */
final class Creases {
  /** Cells whose normals differ by more than about 11 degrees are on different faces. */
  private static final double SAME_FACE = 0.98;

  /** One cell at a point, with its unit normal there. */
  private record Corner(int cell, int node, double[] normal) {
    boolean sharesFace(Corner other) {
      return Math.abs(Points.dot(normal, other.normal)) > SAME_FACE;
    }
  }

  private final Grid slave;
  private final SortedMap<Integer, List<Corner>> corners;
  private final Map<Integer, DualCell.Rows> rows = new HashMap<>();

  private Creases(Grid slave, SortedMap<Integer, List<Corner>> corners) {
    this.slave = slave;
    this.corners = corners;
  }

  /** Leaves a projection as it is. */
  static Creases none(Grid slave) {
    return new Creases(slave, new TreeMap<>());
  }

  /** Finds the points at which faces meet. */
  static Creases of(Grid slave) {
    if (!CellTree.isBoundary(slave)) {
      return none(slave);
    }
    Map<Integer, List<Corner>> all = new HashMap<>();
    for (int index = 0; index < slave.cellCount(); index++) {
      int[] points = slave.cells()[index];
      Cell cell = Cell.of(slave, index, Points.of(slave, points[0]));
      for (int node = 0; node < points.length; node++) {
        all.computeIfAbsent(points[node], unused -> new ArrayList<>())
            .add(new Corner(index, node, Points.unit(cell.normal(cell.type().node(node)))));
      }
    }
    all.values()
        .removeIf(
            around -> around.stream().allMatch(one -> around.stream().allMatch(one::sharesFace)));
    return new Creases(slave, new TreeMap<>(all));
  }

  /** Takes the integrals of one of the slave's cells. */
  void note(int cell, DualCell.Rows integrals) {
    if (Arrays.stream(slave.cells()[cell]).anyMatch(corners::containsKey)) {
      rows.put(cell, integrals);
    }
  }

  /** The matrix M with its rows mended, given the diagonal D. */
  SparseMatrix corrected(SparseMatrix mixed, double[] diagonal) {
    if (corners.isEmpty()) {
      return mixed;
    }
    SparseMatrix.Builder change = SparseMatrix.builder(mixed.rows(), mixed.columns());
    corners.forEach(
        (point, around) ->
            correct(
                point,
                around.stream().filter(corner -> rows.containsKey(corner.cell())).toList(),
                diagonal,
                change));
    return mixed.plus(change.build());
  }

  /** A face without inner points can pass nothing on, so such faces alone make the point's row. */
  private void correct(
      int point, List<Corner> around, double[] diagonal, SparseMatrix.Builder change) {
    List<Corner> narrow =
        around.stream().filter(corner -> inner(corner, around).length == 0).toList();
    List<Corner> deciding = narrow.isEmpty() ? around : narrow;
    double total = deciding.stream().mapToDouble(this::weight).sum();
    for (Corner corner : around) {
      int[] inner = inner(corner, around);
      double room = Arrays.stream(inner).mapToDouble(other -> diagonal[other]).sum();
      for (int other : inner) {
        addDefect(corner, deciding, total, diagonal[other] / room, change, other);
      }
      if (inner.length > 0 && !narrow.isEmpty()) {
        addDefect(corner, deciding, total, -1, change, point);
      }
    }
  }

  /** Adds a share of the difference between a cell's own row and that of its point. */
  private void addDefect(
      Corner corner,
      List<Corner> deciding,
      double total,
      double share,
      SparseMatrix.Builder change,
      int row) {
    double factor = share * weight(corner);
    rowsOf(corner).addRow(corner.node(), factor, change, row);
    for (Corner other : deciding) {
      rowsOf(other).addRow(other.node(), -factor * weight(other) / total, change, row);
    }
  }

  /**
   * The nearest points of a corner's face that are on no crease. A triangle in its tip has none
   * itself.
   */
  private int[] inner(Corner corner, List<Corner> around) {
    int[] ring = onFace(corner, around).toArray();
    IntStream near =
        Arrays.stream(ring).allMatch(corners::containsKey)
            ? Arrays.stream(ring)
                .flatMap(point -> onFace(corner, corners.getOrDefault(point, List.of())))
            : Arrays.stream(ring);
    return near.filter(point -> !corners.containsKey(point)).distinct().toArray();
  }

  private IntStream onFace(Corner corner, List<Corner> around) {
    return around.stream()
        .filter(corner::sharesFace)
        .flatMapToInt(other -> Arrays.stream(slave.cells()[other.cell()]));
  }

  private double weight(Corner corner) {
    return rowsOf(corner).diagonal()[corner.node()];
  }

  private DualCell.Rows rowsOf(Corner corner) {
    return Objects.requireNonNull(rows.get(corner.cell()));
  }
}

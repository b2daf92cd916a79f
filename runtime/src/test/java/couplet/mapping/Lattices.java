package couplet.mapping;

import couplet.fem.Quadrature;
import couplet.linalg.SparseMatrix;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Settings;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Grids of any cell type, and fields on them. */
final class Lattices {
  static final ToDoubleFunction<double[]> LINEAR = x -> 1 + 2 * x[0] - 3 * x[1] + 0.5 * x[2];

  private Lattices() {}

  static Mapping mapping(String name, String keys) {
    return Objects.requireNonNull(Mappings.all().get(name)).configured(Settings.parse(keys));
  }

  /** The unit line, square or cube with so many cells on each axis, and every node moved. */
  static Grid of(CellType type, int count, int space, UnaryOperator<double[]> move) {
    int dimension = type.shape().dimension();
    Shape box = List.of(Shape.LINE, Shape.QUADRILATERAL, Shape.HEXAHEDRON).get(dimension - 1);
    int[][] parts =
        type.shape() == box
            ? new int[][] {IntStream.range(0, 1 << dimension).toArray()}
            : parts(type.shape(), box);
    double[][] vertices = Arrays.copyOf(box.vertices(), box.vertices().length + 1);
    vertices[vertices.length - 1] = box.centre();
    Map<List<Double>, Integer> numbers = new HashMap<>();
    List<double[]> points = new ArrayList<>();
    List<int[]> cells = new ArrayList<>();
    for (int index = 0; index < Math.pow(count, dimension); index++) {
      int[] corner = {index % count, index / count % count, index / count / count};
      for (int[] part : parts) {
        int[] cell = new int[type.nodeCount()];
        for (int node = 0; node < cell.length; node++) {
          double[] at = {corner[0], corner[1], corner[2]};
          for (int parent : type.parents(node)) {
            at =
                Points.sum(
                    at, 1.0 / type.parents(node).length, Arrays.copyOf(vertices[part[parent]], 3));
          }
          cell[node] = numbers.computeIfAbsent(List.of(at[0], at[1], at[2]), key -> points.size());
          if (cell[node] == points.size()) {
            points.add(
                Arrays.copyOf(move.apply(Arrays.stream(at).map(x -> x / count).toArray()), space));
          }
        }
        cells.add(cell);
      }
    }
    return new Grid(
        space,
        points.stream().flatMapToDouble(Arrays::stream).toArray(),
        cells.stream().map(cell -> type).toArray(CellType[]::new),
        cells.toArray(int[][]::new));
  }

  /** The cells that fill a box, by its vertices and then its centre. */
  private static int[][] parts(Shape shape, Shape box) {
    return switch (shape) {
      case WEDGE -> new int[][] {{0, 1, 2, 4, 5, 6}, {0, 2, 3, 4, 6, 7}};
      case PYRAMID ->
          Arrays.stream(box.facets())
              .map(face -> new int[] {face[3], face[2], face[1], face[0], 8})
              .toArray(int[][]::new);
      default -> Simplices.of(box);
    };
  }

  /** A rotation out of every coordinate plane of the space, and a shift. */
  static UnaryOperator<double[]> turn(int space, double shift) {
    return x -> {
      double[] y = x.clone();
      for (int axis = space - 2; axis >= 0; axis--) {
        double first = y[axis];
        y[axis] = 0.8 * first - 0.6 * y[axis + 1];
        y[axis + 1] = 0.6 * first + 0.8 * y[axis + 1];
      }
      double z = y[2];
      if (space == 3) {
        y[2] = 0.28 * y[0] + 0.96 * z;
        y[0] = 0.96 * y[0] - 0.28 * z;
      }
      return Arrays.stream(y).map(value -> value + shift).toArray();
    };
  }

  /** Bends the unit square onto a part of the unit sphere. */
  static double[] sphere(double[] x) {
    double[] ray = {x[0] - 0.5, x[1] - 0.5, 1};
    return Points.sum(new double[3], 1 / Points.norm(ray), ray);
  }

  static Grid bare(Grid grid) {
    return Grid.ofPoints(grid.dimension(), grid.coordinates());
  }

  static double[] sample(Grid grid, ToDoubleFunction<double[]> field) {
    return IntStream.range(0, grid.pointCount())
        .mapToDouble(point -> field.applyAsDouble(Points.of(grid, point)))
        .toArray();
  }

  static double[] apply(SparseMatrix weights, double[] values) {
    double[] result = new double[weights.rows()];
    weights.multiply(values, result);
    return result;
  }

  /** The largest error of a mapped field. */
  static double error(
      SparseMatrix weights, Grid source, Grid target, ToDoubleFunction<double[]> field) {
    double[] errors = Points.sum(apply(weights, sample(source, field)), -1, sample(target, field));
    return Arrays.stream(errors).map(Math::abs).max().orElseThrow();
  }

  /** The nodal forces of a unit traction. */
  static double[] loads(Grid grid) {
    double[] loads = new double[grid.pointCount()];
    for (int index = 0; index < grid.cellCount(); index++) {
      Cell cell = Cell.of(grid, index, new double[3]);
      Quadrature rule = Quadrature.of(cell.type().shape(), 5);
      for (int q = 0; q < rule.size(); q++) {
        double weight = rule.weights()[q] * cell.density(rule.points()[q]);
        double[] values = cell.values(rule.points()[q]);
        for (int node = 0; node < values.length; node++) {
          loads[grid.cells()[index][node]] += weight * values[node];
        }
      }
    }
    return loads;
  }
}

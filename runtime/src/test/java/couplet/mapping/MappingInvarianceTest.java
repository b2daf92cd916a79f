package couplet.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.SparseMatrix;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Neither the frame, nor the unit of length, nor the numbering may change what a mapping gives. */
class MappingInvarianceTest {
  private static final List<Mapping> MAPPINGS = MappingContractTest.mappings().toList();

  /** Two unlike grids on one line, surface or volume, which is bent if it has room for that. */
  private record Pair(Grid source, Grid target, boolean flat) {
    static Pair of(CellType type, Random random) {
      int dimension = type.shape().dimension();
      int space = dimension + random.nextInt(4 - dimension);
      List<CellType> peers =
          Arrays.stream(CellType.values())
              .filter(peer -> peer.shape().dimension() == dimension)
              .toList();
      double bend = space > dimension && random.nextBoolean() ? 0.2 : 0;
      UnaryOperator<double[]> place =
          x -> {
            double[] y = x.clone();
            y[space - 1] += bend * (x[0] * x[0] + x[1] * x[1]);
            return y;
          };
      int count = 1 + random.nextInt(List.of(12, 3, 1).get(dimension - 1));
      int more = random.nextInt(2);
      return new Pair(
          Lattices.of(type, count + more, space, place),
          Lattices.of(peers.get(random.nextInt(peers.size())), count + 1 - more, space, place),
          bend == 0);
    }
  }

  /** The new number of each point, and the grid under those numbers. */
  private record Shuffled(int[] numbers, Grid grid) {
    static Shuffled of(Grid grid, UnaryOperator<double[]> move, Random random) {
      int[] numbers = permutation(grid.pointCount(), random);
      double[] coordinates = new double[grid.coordinates().length];
      for (int point = 0; point < numbers.length; point++) {
        System.arraycopy(
            move.apply(Points.of(grid, point)),
            0,
            coordinates,
            numbers[point] * grid.dimension(),
            grid.dimension());
      }
      int[][] cells =
          Arrays.stream(permutation(grid.cellCount(), random))
              .mapToObj(
                  cell ->
                      Arrays.stream(turn(grid.types()[cell], random))
                          .map(node -> numbers[grid.cells()[cell][node]])
                          .toArray())
              .toArray(int[][]::new);
      return new Shuffled(numbers, new Grid(grid.dimension(), coordinates, grid.types(), cells));
    }
  }

  private static int[] permutation(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  /** A random symmetry of a cell: an order of its vertices that keeps its edges. */
  private static int[] turn(CellType type, Random random) {
    List<Set<Integer>> edges =
        Arrays.stream(type.shape().edges()).map(edge -> Set.of(edge[0], edge[1])).toList();
    int[] order =
        Stream.generate(() -> permutation(type.shape().vertices().length, random))
            .filter(
                tried ->
                    edges.stream()
                        .allMatch(
                            edge ->
                                edges.contains(
                                    edge.stream()
                                        .map(end -> tried[end])
                                        .collect(Collectors.toSet()))))
            .findFirst()
            .orElseThrow();
    List<List<Integer>> parents =
        IntStream.range(0, type.nodeCount())
            .mapToObj(node -> Arrays.stream(type.parents(node)).sorted().boxed().toList())
            .toList();
    return parents.stream()
        .mapToInt(
            own -> parents.indexOf(own.stream().map(vertex -> order[vertex]).sorted().toList()))
        .toArray();
  }

  /** A rigid turn and shift, and a unit between a millionth and a million. */
  static UnaryOperator<double[]> frame(int space, Random random) {
    double[] angles = random.doubles(3, 0, 2 * Math.PI).toArray();
    double[] shift = random.doubles(3, -10, 10).toArray();
    double unit = StrictMath.pow(10, random.nextDouble(-6, 6));
    return x -> {
      double[] y = x.clone();
      for (int k = 0; k < space * (space - 1) / 2; k++) {
        double[] z = y.clone();
        y[k] = StrictMath.cos(angles[k]) * z[k] - StrictMath.sin(angles[k]) * z[(k + 1) % 3];
        y[(k + 1) % 3] =
            StrictMath.sin(angles[k]) * z[k] + StrictMath.cos(angles[k]) * z[(k + 1) % 3];
      }
      return Points.sum(new double[3], unit, Points.sum(y, 1, shift));
    };
  }

  private static double difference(Mapping mapping, Pair pair, Random random) {
    UnaryOperator<double[]> frame = frame(pair.source().dimension(), random);
    Shuffled source = Shuffled.of(pair.source(), frame, random);
    Shuffled target = Shuffled.of(pair.target(), frame, random);
    SparseMatrix before = mapping.weights(pair.source(), pair.target());
    SparseMatrix after = mapping.weights(source.grid(), target.grid());
    double most = 0;
    for (int row = 0; row < before.rows(); row++) {
      for (int column = 0; column < before.columns(); column++) {
        most =
            Math.max(
                most,
                Math.abs(
                    before.get(row, column)
                        - after.get(target.numbers()[row], source.numbers()[column])));
      }
    }
    return most;
  }

  /** Mortar integrates curved cells and volumes only to the error of its quadrature. */
  private static void check(Mapping mapping, Pair pair, Random random) {
    boolean exact =
        !mapping.name().equals("mortar") || pair.flat() && CellTree.dimension(pair.source()) < 3;
    assertThat(difference(mapping, pair, random))
        .as(
            "%s from %s to %s",
            mapping,
            Set.copyOf(Arrays.asList(pair.source().types())),
            Set.copyOf(Arrays.asList(pair.target().types())))
        .isLessThan(exact ? 1e-9 : 1e-3);
  }

  private static Stream<CellType> types(int dimension) {
    return Arrays.stream(CellType.values()).filter(type -> type.shape().dimension() == dimension);
  }

  @Property(seed = "21", tries = 3, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void theWeightsOfLinesAndSurfacesStayTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    for (CellType type : Stream.concat(types(1), types(2)).toList()) {
      Pair pair = Pair.of(type, random);
      MAPPINGS.forEach(mapping -> check(mapping, pair, random));
      check(Mappings.DEFAULT, new Pair(pair.source(), pair.source(), pair.flat()), random);
    }
  }

  @Property(seed = "22", tries = 1, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void theWeightsOfPointsInVolumesStayTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    for (CellType type : types(3).toList()) {
      Pair pair = Pair.of(type, random);
      MAPPINGS.stream()
          .filter(mapping -> !mapping.name().equals("mortar"))
          .forEach(mapping -> check(mapping, pair, random));
      check(Mappings.DEFAULT, new Pair(pair.source(), pair.source(), true), random);
    }
  }

  @Test
  @Tag("slow")
  void theWeightsOfMortarInVolumesStayTheSame() {
    Random random = new Random(23);
    types(3).forEach(type -> check(Lattices.mapping("mortar", ""), Pair.of(type, random), random));
  }

  @Property(seed = "24", tries = 20)
  void theWeightsOfBarePointsStayTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    Pair pair = Pair.of(CellType.values()[1 + random.nextInt(7)], random);
    Pair bare = new Pair(Lattices.bare(pair.source()), Lattices.bare(pair.target()), pair.flat());
    Stream.of("nearest", "rbf").forEach(name -> check(Lattices.mapping(name, ""), bare, random));
  }
}

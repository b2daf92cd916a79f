package couplet.verification;

import static java.nio.charset.StandardCharsets.UTF_8;

import couplet.Couplet;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a Gmsh file of boxes that are cut into cells of one shape, in any numbering. */
final class LatticeFile {
  private record Element(Shape shape, int group, int[] nodes) {}

  private final Shape shape;
  private final Shape box;
  private final List<double[]> points = new ArrayList<>();
  private final List<Element> elements = new ArrayList<>();
  private final List<String> groups = new ArrayList<>();
  private final Map<List<Double>, Integer> numbers = new HashMap<>();

  LatticeFile(Shape shape) {
    this.shape = shape;
    box = shape.dimension() == 2 ? Shape.QUADRILATERAL : Shape.HEXAHEDRON;
  }

  /** Fills a rectangle with a region. In 3D it is one cell deep, from z = 0 to 1. */
  LatticeFile region(String name, double[] from, double[] to, int across, int up) {
    int group = group(shape.dimension(), name);
    double[][] corners = Arrays.copyOf(box.vertices(), box.vertices().length + 1);
    corners[corners.length - 1] = box.centre();
    for (int index = 0; index < across * up; index++) {
      int column = index % across;
      int row = index / across;
      for (int[] part : parts()) {
        elements.add(
            new Element(
                shape,
                group,
                Arrays.stream(part)
                    .mapToObj(vertex -> Arrays.copyOf(corners[vertex], 3))
                    .mapToInt(
                        at ->
                            node(
                                from[0] + (to[0] - from[0]) * (column + at[0]) / across,
                                from[1] + (to[1] - from[1]) * (row + at[1]) / up,
                                at[2]))
                    .toArray()));
      }
    }
    return this;
  }

  private int node(double... at) {
    return numbers.computeIfAbsent(
        List.of(at[0], at[1], at[2]),
        key -> {
          points.add(at);
          return points.size() - 1;
        });
  }

  /** By the vertices of the box, and then its centre. */
  private int[][] parts() {
    return switch (shape) {
      case TRIANGLE -> new int[][] {{0, 1, 2}, {0, 2, 3}};
      case TETRAHEDRON ->
          new int[][] {
            {0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}
          };
      case WEDGE -> new int[][] {{0, 1, 2, 4, 5, 6}, {0, 2, 3, 4, 6, 7}};
      case PYRAMID ->
          Arrays.stream(box.facets())
              .map(face -> new int[] {face[3], face[2], face[1], face[0], 8})
              .toArray(int[][]::new);
      default -> new int[][] {IntStream.range(0, box.vertices().length).toArray()};
    };
  }

  /** Makes a group of the facets whose vertices all pass a test. */
  LatticeFile boundary(String name, Predicate<double[]> on) {
    int group = group(shape.dimension() - 1, name);
    for (Element cell : elements.stream().filter(element -> element.shape() == shape).toList()) {
      for (int side = 0; side < shape.facets().length; side++) {
        int[] nodes =
            Arrays.stream(shape.facets()[side]).map(vertex -> cell.nodes()[vertex]).toArray();
        if (Arrays.stream(nodes).mapToObj(points::get).allMatch(on)) {
          elements.add(new Element(shape.facetShape(side), group, nodes));
        }
      }
    }
    return this;
  }

  private int group(int dimension, String name) {
    groups.add(dimension + " " + (groups.size() + 1) + " \"" + name + "\"");
    return groups.size();
  }

  /** Moves all nodes. The groups stay as they are. */
  LatticeFile moved(UnaryOperator<double[]> move) {
    points.replaceAll(move);
    return this;
  }

  /** The file in the order in which it was built. */
  byte[] bytes() {
    return bytes(IntStream.range(0, points.size()).boxed().toList(), elements);
  }

  /** The file with its nodes and elements shuffled, and each element turned or mirrored. */
  byte[] shuffled(Random random) {
    List<Element> turned = new ArrayList<>(elements);
    turned.replaceAll(
        element ->
            new Element(
                element.shape(),
                element.group(),
                symmetry(element.shape(), random).stream()
                    .mapToInt(vertex -> element.nodes()[vertex])
                    .toArray()));
    Collections.shuffle(turned, random);
    return bytes(permutation(points.size(), random), turned);
  }

  private static List<Integer> symmetry(Shape shape, Random random) {
    List<Set<Integer>> edges =
        Arrays.stream(shape.edges()).map(edge -> Set.of(edge[0], edge[1])).toList();
    return Stream.generate(() -> permutation(shape.vertices().length, random))
        .filter(
            order ->
                Arrays.stream(shape.edges())
                    .allMatch(
                        edge -> edges.contains(Set.of(order.get(edge[0]), order.get(edge[1])))))
        .findFirst()
        .orElseThrow();
  }

  private static List<Integer> permutation(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  private byte[] bytes(List<Integer> order, List<Element> written) {
    List<String> nodes =
        IntStream.range(0, order.size())
            .mapToObj(
                rank ->
                    (rank + 1)
                        + Arrays.stream(points.get(order.get(rank)))
                            .mapToObj(x -> " " + x)
                            .collect(Collectors.joining()))
            .toList();
    List<Shape> codes =
        List.of(
            Shape.POINT,
            Shape.LINE,
            Shape.TRIANGLE,
            Shape.QUADRILATERAL,
            Shape.TETRAHEDRON,
            Shape.HEXAHEDRON,
            Shape.WEDGE,
            Shape.PYRAMID);
    List<String> cells = new ArrayList<>();
    for (Element element : written) {
      cells.add(
          (cells.size() + 1)
              + " "
              + codes.indexOf(element.shape())
              + " 1 "
              + element.group()
              + Arrays.stream(element.nodes())
                  .mapToObj(node -> " " + (order.indexOf(node) + 1))
                  .collect(Collectors.joining()));
    }
    return ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
            + section("PhysicalNames", groups)
            + section("Nodes", nodes)
            + section("Elements", cells))
        .getBytes(UTF_8);
  }

  private static String section(String name, List<String> lines) {
    return "$"
        + name
        + "\n"
        + lines.size()
        + "\n"
        + String.join("\n", lines)
        + "\n$End"
        + name
        + "\n";
  }

  /** A scenario on a file that these methods gave. */
  static Couplet scenario(String text, byte[] file) {
    return Couplet.text("mesh.file = a.msh\n" + text, path -> file).threads(1);
  }
}

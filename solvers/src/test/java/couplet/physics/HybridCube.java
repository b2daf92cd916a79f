package couplet.physics;

import couplet.participant.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A Gmsh file of the unit cube, with the boundary names of a box. Its small cubes are by turns a
 * hexahedron, two wedges, six pyramids, and four pyramids with four tetrahedra. Pyramids and
 * tetrahedra are written inside out.
 */
final class HybridCube {
  private static final List<String> SIDES =
      List.of("left", "right", "bottom", "top", "back", "front");

  private final int count;
  private final double bend;
  private final List<List<Double>> points = new ArrayList<>();
  private final List<String> elements = new ArrayList<>();

  private HybridCube(int count, double bend) {
    this.count = count;
    this.bend = bend;
  }

  /** The mesh block. The bend moves inner points, so that cells are not affine. */
  static String mesh(Path directory, int count, double bend) {
    return mesh(directory, count, bend, point -> point);
  }

  /** The same, with each point moved. */
  static String mesh(Path directory, int count, double bend, UnaryOperator<double[]> move) {
    HybridCube cube = new HybridCube(count, bend);
    for (int index = 0; index < count * count * count; index++) {
      cube.fill(index % count, index / count % count, index / count / count);
    }
    cube.points.replaceAll(
        point ->
            Arrays.stream(move.apply(point.stream().mapToDouble(x -> x).toArray()))
                .boxed()
                .toList());
    try {
      return "file = \"\"\""
          + Files.writeString(Files.createTempFile(directory, "cube", ".msh"), cube.text())
          + "\"\"\"";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fill(int... corner) {
    int[] nodes =
        Arrays.stream(Shape.HEXAHEDRON.vertices())
            .mapToInt(vertex -> point(corner, vertex))
            .toArray();
    boolean cut = corner[0] % 2 == 1;
    boolean cones = corner[1] % 2 == 0;
    for (int side = 0; side < SIDES.size(); side++) {
      int[] face = pick(nodes, Shape.HEXAHEDRON.facets()[side]);
      for (int[] base :
          cut && side >= 4 ? List.of(pick(face, 0, 1, 2), pick(face, 0, 2, 3)) : List.of(face)) {
        if (corner[side / 2] == side % 2 * (count - 1)) {
          add(base.length == 3 ? 2 : 3, side + 1, base);
        }
        if (cones) {
          int[] cone = Arrays.copyOf(base, base.length + 1);
          cone[base.length] = point(corner, Shape.HEXAHEDRON.centre());
          add(base.length == 3 ? 4 : 7, 7, cone);
        }
      }
    }
    if (!cones && cut) {
      add(6, 7, pick(nodes, 0, 1, 2, 4, 5, 6));
      add(6, 7, pick(nodes, 0, 3, 2, 4, 7, 6));
    } else if (!cones) {
      add(5, 7, nodes);
    }
  }

  private static int[] pick(int[] nodes, int... places) {
    return Arrays.stream(places).map(place -> nodes[place]).toArray();
  }

  private int point(int[] corner, double[] offset) {
    double x = (corner[0] + offset[0]) / count;
    double y = (corner[1] + offset[1]) / count;
    double z = (corner[2] + offset[2]) / count;
    double shift = 64 * bend * x * (1 - x) * y * (1 - y) * z * (1 - z);
    List<Double> point = List.of(x + shift, y - 0.7 * shift, z + 0.4 * shift);
    if (!points.contains(point)) {
      points.add(point);
    }
    return points.indexOf(point) + 1;
  }

  private void add(int type, int group, int[] nodes) {
    elements.add(
        (elements.size() + 1)
            + " "
            + type
            + " 2 "
            + group
            + " "
            + group
            + Arrays.stream(nodes).mapToObj(node -> " " + node).collect(Collectors.joining()));
  }

  private String text() {
    List<String> lines =
        new ArrayList<>(List.of("$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$PhysicalNames", "6"));
    SIDES.forEach(side -> lines.add("2 " + (SIDES.indexOf(side) + 1) + " \"" + side + "\""));
    lines.add("$EndPhysicalNames\n$Nodes\n" + points.size());
    for (int node = 0; node < points.size(); node++) {
      lines.add(
          (node + 1) + points.get(node).stream().map(x -> " " + x).collect(Collectors.joining()));
    }
    lines.add("$EndNodes\n$Elements\n" + elements.size());
    lines.addAll(elements);
    lines.add("$EndElements\n");
    return String.join("\n", lines);
  }
}

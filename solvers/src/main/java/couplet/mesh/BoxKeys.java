package couplet.mesh;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The short form of the generator: one block along the axes, with its sides named. */
final class BoxKeys {
  private static final Key<double[]> FROM =
      Key.numbers("from").required().unit("m").doc("The corner with the least coordinates.");
  private static final Key<double[]> TO =
      Key.numbers("to").required().unit("m").doc("The opposite corner.");

  static final Key<Settings> BOX =
      Key.group("box", List.of(FROM, TO, SpacingKeys.CELLS, SpacingKeys.GRADING))
          .doc(
              "A rectangle or cuboid: region domain; boundaries left, right, bottom, top, back, front.");

  /** In the order of the shape's facets. */
  private static final List<String> SIDES_2D = List.of("bottom", "right", "top", "left");

  private static final List<String> SIDES_3D =
      List.of("left", "right", "bottom", "top", "back", "front");

  private BoxKeys() {}

  static BlockLayout read(Settings box, double scale) {
    double[] from = box.get(FROM);
    double[] to = box.get(TO);
    int dimension = from.length;
    if (dimension != 2 && dimension != 3) {
      throw box.error(
          FROM, "\"from\" is " + Coordinates.show(from) + ", but a point has 2 or 3 coordinates.");
    }
    SpacingKeys.checkLength(box, TO, to.length, dimension);
    if (IntStream.range(0, dimension).anyMatch(axis -> to[axis] <= from[axis])) {
      throw box.error(
          TO,
          "the box goes from "
              + Coordinates.show(from)
              + " to "
              + Coordinates.show(to)
              + ", but \"to\" must be greater than \"from\" on every axis.");
    }
    Block block =
        new Block(
            "domain",
            IntStream.range(0, 1 << dimension).boxed().toList(),
            SpacingKeys.read(box, dimension));
    List<double[]> points = new ArrayList<>();
    for (double[] vertex : block.shape().vertices()) {
      points.add(
          IntStream.range(0, dimension)
              .mapToDouble(axis -> scale * (vertex[axis] == 0 ? from[axis] : to[axis]))
              .toArray());
    }
    List<String> sides = dimension == 2 ? SIDES_2D : SIDES_3D;
    SortedMap<String, Set<VertexSet>> boundaries = new TreeMap<>();
    for (int side = 0; side < sides.size(); side++) {
      boundaries.put(sides.get(side), Set.of(block.side(side)));
    }
    return new BlockLayout(points, List.of(block), Map.of(), boundaries);
  }
}

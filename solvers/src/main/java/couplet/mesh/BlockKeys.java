package couplet.mesh;

import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads and checks the general form of the generator: points, blocks, arcs and boundaries. */
final class BlockKeys {
  private static final Key<String> REGION =
      Key.text("region").orElse("domain").doc("The region of the block's cells.");
  private static final Key<List<String>> CORNERS =
      Key.names("corners")
          .required()
          .doc("Four points around the block; in 3D, then the four opposite them.");
  private static final Key<double[]> CENTRE =
      Key.numbers("centre").required().unit("m").doc("The centre of the circle.");
  private static final Key<List<String>> ALONG =
      Key.names("along")
          .required()
          .doc("Points joined by block edges, each of which becomes an arc.");

  static final Key<SortedMap<String, double[]>> POINTS =
      Key.each("points", Key.numbers("point")).unit("m").doc("The corners of the blocks, by name.");
  static final Key<List<Settings>> BLOCKS =
      Key.list("blocks", List.of(REGION, CORNERS, SpacingKeys.CELLS, SpacingKeys.GRADING))
          .doc("Quadrilaterals or hexahedra to fill with cells.");
  static final Key<List<Settings>> ARCS =
      Key.list("arcs", List.of(CENTRE, ALONG))
          .doc("Block edges that are circular arcs of less than half a turn.");
  static final Key<SortedMap<String, List<String>>> BOUNDARIES =
      Key.each("boundaries", Key.names("boundary"))
          .doc("Named block sides: paths of points in 2D, faces of four points in 3D.");

  /** The ends of an arc may differ by this share in radius, as rounded coordinates do. */
  private static final double RADIUS_TOLERANCE = 1e-3;

  /** How a block divides an edge, and where it says so. */
  private record Division(Spacing spacing, String origin) {}

  private final Settings mesh;
  private final double scale;
  private final List<String> names;
  private final List<double[]> points;
  private final int dimension;

  /** By the points at the start and end of an edge, in both directions. */
  private final Map<List<Integer>, Division> divisions = new HashMap<>();

  private final Set<VertexSet> sides = new HashSet<>();

  private BlockKeys(Settings mesh, double scale) {
    this.mesh = mesh;
    this.scale = scale;
    SortedMap<String, double[]> named = mesh.get(POINTS);
    if (named.isEmpty() || mesh.get(BLOCKS).isEmpty()) {
      throw mesh.error(
          BLOCKS, "a mesh of blocks needs at least one block, and \"points\" for its corners.");
    }
    names = List.copyOf(named.keySet());
    points = named.values().stream().map(point -> scaled(point, scale)).toList();
    dimension = points.get(0).length;
    named.forEach(
        (name, point) -> {
          if (point.length != dimension || dimension < 2 || dimension > 3) {
            throw mesh.error(
                POINTS,
                "the point \""
                    + name
                    + "\" is "
                    + Coordinates.show(point)
                    + ", but points must all have 2 coordinates or all have 3"
                    + (point.length == dimension
                        ? "."
                        : ", and \"" + names.get(0) + "\" has " + dimension + "."));
          }
        });
  }

  static BlockLayout read(Settings mesh, double scale) {
    BlockKeys reader = new BlockKeys(mesh, scale);
    List<Block> blocks = mesh.get(BLOCKS).stream().map(reader::block).toList();
    Map<List<Integer>, Arc> arcs = reader.arcs();
    reader.checkWholeEdges(blocks, arcs);
    return new BlockLayout(reader.points, blocks, arcs, reader.boundaries());
  }

  private Block block(Settings settings) {
    List<Integer> corners = path(settings, CORNERS, String.join(" ", settings.get(CORNERS)));
    if (corners.size() != 1 << dimension || new HashSet<>(corners).size() != corners.size()) {
      throw settings.error(
          CORNERS,
          "the corners are "
              + show(corners)
              + ", but a "
              + dimension
              + "D block needs "
              + (1 << dimension)
              + " different points.");
    }
    Block block = new Block(settings.get(REGION), corners, SpacingKeys.read(settings, dimension));
    for (Block.Edge edge : block.edges()) {
      Spacing spacing = block.spacings().get(edge.axis());
      List<Integer> ends = List.of(edge.from(), edge.to());
      Division other = divisions.putIfAbsent(ends, new Division(spacing, settings.origin()));
      if (other != null && !other.spacing().matches(spacing)) {
        throw settings.error(
            "this block gives the edge "
                + show(ends)
                + " "
                + show(spacing)
                + ", but the block at "
                + other.origin()
                + " gives it "
                + show(other.spacing())
                + ".\nBlocks must agree on a shared edge. One that runs the other way needs the reciprocal grading.");
      }
      divisions.putIfAbsent(
          List.of(edge.to(), edge.from()), new Division(spacing.reversed(), settings.origin()));
    }
    IntStream.range(0, 2 * dimension).mapToObj(block::side).forEach(sides::add);
    return block;
  }

  /** A corner in the middle of another block's straight edge would leave an unseen slit. */
  private void checkWholeEdges(List<Block> blocks, Map<List<Integer>, Arc> arcs) {
    int[] corners =
        blocks.stream().flatMapToInt(block -> Arrays.stream(block.vertices())).distinct().toArray();
    for (int i = 0; i < blocks.size(); i++) {
      for (Block.Edge edge : blocks.get(i).edges()) {
        List<Integer> ends = List.of(edge.from(), edge.to());
        double length = distance(edge.from(), edge.to());
        for (int corner : corners) {
          double before = distance(edge.from(), corner);
          double after = distance(corner, edge.to());
          if (Math.min(before, after) > 1e-6 * length
              && before + after < (1 + 1e-14) * length
              && !arcs.containsKey(ends)) {
            throw mesh.get(BLOCKS)
                .get(i)
                .error(
                    "the corner \""
                        + names.get(corner)
                        + "\" of another block lies inside this block's edge "
                        + show(ends)
                        + ".\nBlocks must share whole edges: split this one there.");
          }
        }
      }
    }
  }

  private Map<List<Integer>, Arc> arcs() {
    Map<List<Integer>, Arc> arcs = new HashMap<>();
    for (Settings settings : mesh.get(ARCS)) {
      double[] centre = scaled(settings.get(CENTRE), scale);
      SpacingKeys.checkLength(settings, CENTRE, centre.length, dimension);
      for (List<Integer> ends :
          edges(settings, ALONG, path(settings, ALONG, String.join(" ", settings.get(ALONG))))) {
        Arc arc = arc(settings, centre, ends);
        if (arcs.put(ends, arc) != null) {
          throw settings.error(
              ALONG, "the edge " + show(ends) + " is made an arc twice. Remove one.");
        }
        arcs.put(List.of(ends.get(1), ends.get(0)), arc.reversed());
      }
    }
    return arcs;
  }

  private Arc arc(Settings settings, double[] centre, List<Integer> ends) {
    double[] from = points.get(ends.get(0));
    double[] to = points.get(ends.get(1));
    double first = Coordinates.distance(from, centre);
    double second = Coordinates.distance(to, centre);
    if (!(Math.abs(first - second) < RADIUS_TOLERANCE * first)) {
      throw settings.error(
          CENTRE,
          "the ends of the arc "
              + show(ends)
              + " are "
              + Coordinates.show(first / scale)
              + " and "
              + Coordinates.show(second / scale)
              + " from its centre.\nBoth must lie on one circle around it.");
    }
    Arc arc = new Arc(centre, from, to);
    if (!(arc.angle() > 0 && arc.angle() < Math.PI - RADIUS_TOLERANCE)) {
      throw settings.error(
          ALONG,
          "the arc "
              + show(ends)
              + " spans "
              + Coordinates.show(Math.toDegrees(arc.angle()))
              + " degrees, but must span more than 0 and less than 180.\nSplit a longer arc between two blocks.");
    }
    return arc;
  }

  private SortedMap<String, Set<VertexSet>> boundaries() {
    SortedMap<String, Set<VertexSet>> boundaries = new TreeMap<>();
    // Read as a block, so that a message names the line of the boundary and not that of all.
    Settings block = mesh.get(Key.block(BOUNDARIES.name()));
    mesh.get(BOUNDARIES)
        .forEach(
            (name, paths) -> {
              Key<List<String>> key = Key.names(name);
              Set<VertexSet> members = new HashSet<>();
              for (String text : paths) {
                List<Integer> path = path(block, key, text);
                for (List<Integer> corners :
                    dimension == 2 ? edges(block, key, path) : List.of(path)) {
                  VertexSet side =
                      new VertexSet(corners.stream().mapToInt(Integer::intValue).toArray());
                  if (!sides.contains(side)) {
                    throw block.error(
                        key,
                        show(corners)
                            + " in the boundary \""
                            + name
                            + "\" is not a side of any block.\nGive each face as its four corners, as in [a b c d, b e f c].");
                  }
                  members.add(side);
                }
              }
              boundaries.put(name, members);
            });
    return boundaries;
  }

  /** The block edges between each point of a path and the next. */
  private List<List<Integer>> edges(Settings settings, Key<?> key, List<Integer> path) {
    if (path.size() < 2) {
      throw settings.error(
          key,
          "the path "
              + show(path)
              + " in \""
              + key.name()
              + "\" needs at least two points.\nPut spaces between the points of a path, as in \"a b c\".");
    }
    List<List<Integer>> edges =
        IntStream.range(1, path.size()).mapToObj(i -> path.subList(i - 1, i + 1)).toList();
    for (List<Integer> ends : edges) {
      if (!divisions.containsKey(ends)) {
        throw settings.error(
            key,
            show(ends)
                + " in \""
                + key.name()
                + "\" is not an edge of any block.\nName every corner along the way.");
      }
    }
    return edges;
  }

  private List<Integer> path(Settings settings, Key<?> key, String text) {
    List<Integer> path = new ArrayList<>();
    for (String name : text.strip().split("\\s+", -1)) {
      int point = Collections.binarySearch(names, name);
      if (point < 0) {
        throw settings.error(key, Spelling.unknown("point", name, names));
      }
      path.add(point);
    }
    return path;
  }

  private double distance(int a, int b) {
    return Coordinates.distance(points.get(a), points.get(b));
  }

  private static double[] scaled(double[] point, double scale) {
    return Arrays.stream(point).map(coordinate -> coordinate * scale).toArray();
  }

  private String show(List<Integer> path) {
    return path.stream().map(names::get).collect(Collectors.joining(" ", "\"", "\""));
  }

  private static String show(Spacing spacing) {
    return spacing.cells() + " cells with grading " + Coordinates.show(spacing.grading());
  }
}

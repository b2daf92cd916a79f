package couplet.acoustics.westervelt;

import couplet.acoustics.Side;
import couplet.acoustics.Surface;
import couplet.acoustics.UniformGrid;
import couplet.participant.InputException;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Setup;
import couplet.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The sides that move or are pressed on, and their ports. The grid itself stays where it is. */
final class Walls {
  static final String FORCE = "force";
  private static final String DISPLACEMENT = "displacement";

  private final UniformGrid grid;
  private final List<Edge> edges;
  private final double area;
  private final List<Port> ports = new ArrayList<>();
  private final SortedMap<String, Surface> outputs = new TreeMap<>();
  private final Map<Side, Feed> feeds = new EnumMap<>(Side.class);

  /** The input that moves a side, and for each node the place of its normal component there. */
  private record Feed(String port, int[] entries) {}

  Walls(Setup setup, UniformGrid grid, List<Edge> edges) {
    this.grid = grid;
    this.edges = edges;
    if (grid.dimension() > 1 && setup.settings().has(WesterveltType.AREA)) {
      throw setup
          .settings()
          .error(
              WesterveltType.AREA,
              "area is for a 1D grid. In 2D forces are per unit depth. Remove it.");
    }
    area = setup.settings().get(WesterveltType.AREA);
    for (PortRequest request : setup.ports()) {
      add(request, message -> request.error("participant \"" + setup.name() + "\": " + message));
    }
  }

  private void add(PortRequest request, Function<String, InputException> error) {
    boolean input = request.direction() == Port.Direction.INPUT;
    String field = input ? DISPLACEMENT : FORCE;
    if (!request.field().equals(field)) {
      throw error.apply(
          Spelling.unknown(input ? "input" : "output", request.field(), List.of(field)));
    }
    if (request.on().isEmpty()) {
      throw error.apply(
          "its " + field + " is on sides only. Name one as the boundary, such as left or right.");
    }
    List<Side> sides = request.on().stream().map(name -> grid.side(name, error)).toList();
    Surface surface = grid.surface(sides);
    ports.add(
        Port.of(
            request,
            input ? Port.Kind.CONSISTENT : Port.Kind.CONSERVATIVE,
            grid.dimension(),
            surface.grid()));
    if (!input) {
      outputs.put(request.name(), surface);
      return;
    }
    for (Side side : sides) {
      Edge edge = edges.get(side.ordinal());
      if (edge.kind() != Edge.Kind.UNNAMED || feeds.containsKey(side)) {
        throw error.apply(
            "side \""
                + side.label()
                + "\" already has a condition or an input. Remove one of the two.");
      }
      int[] entries =
          Arrays.stream(edge.nodes())
              .map(
                  node ->
                      Arrays.binarySearch(surface.nodes(), node) * grid.dimension() + side.axis())
              .toArray();
      feeds.put(side, new Feed(request.name(), entries));
    }
  }

  List<Port> ports() {
    return List.copyOf(ports);
  }

  /**
   * For each coupled side, the part of its port's vectors that points into the fluid; zero if none
   * are given.
   */
  Map<Side, double[]> inward(Function<String, double @Nullable []> byPort) {
    Map<Side, double[]> parts = new EnumMap<>(Side.class);
    feeds.forEach(
        (side, feed) -> {
          double[] vectors = byPort.apply(feed.port());
          parts.put(
              side,
              Arrays.stream(feed.entries())
                  .mapToDouble(entry -> vectors == null ? 0 : -side.outward() * vectors[entry])
                  .toArray());
        });
    return parts;
  }

  /** For each side with a given velocity, that of its nodes. */
  Map<Side, double[]> driven(double time) {
    Map<Side, double[]> velocities = new EnumMap<>(Side.class);
    for (Edge edge : edges) {
      if (edge.kind() == Edge.Kind.VELOCITY) {
        velocities.put(
            edge.side(),
            Arrays.stream(edge.nodes())
                .mapToDouble(
                    node ->
                        edge.value()
                            .at(grid.coordinate(node, 0), grid.coordinate(node, 1), 0, time))
                .toArray());
      }
    }
    return velocities;
  }

  SortedMap<String, double[]> outputs(double[] pressure) {
    SortedMap<String, double[]> values = new TreeMap<>();
    outputs.forEach((port, surface) -> values.put(port, forces(surface, pressure)));
    return values;
  }

  /** The nodal forces of a pressure on what lies beyond. */
  double[] forces(Surface surface, double[] pressure) {
    double[] forces = new double[surface.normals().length];
    Arrays.setAll(
        forces, k -> area * surface.normals()[k] * pressure[surface.nodes()[k / grid.dimension()]]);
    return forces;
  }
}

package couplet.acoustics.westervelt;

import static couplet.acoustics.westervelt.WesterveltType.CONDITION;
import static couplet.acoustics.westervelt.WesterveltType.NORMAL_DERIVATIVE;
import static couplet.acoustics.westervelt.WesterveltType.PRESSURE;
import static couplet.acoustics.westervelt.WesterveltType.VELOCITY;

import couplet.acoustics.Side;
import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * What holds on one side of the grid.
 *
 * @param nodes those of the side
 * @param value what the kind prescribes
 */
record Edge(Side side, int[] nodes, Kind kind, Expression value) {
  private static final Expression ZERO = Expression.constant(0);

  enum Kind {
    /** The pressure is given; a free surface has zero. */
    PRESSURE,
    /** The derivative along the outward normal is given; a rigid wall has zero. */
    SLOPE,
    /** The wall's velocity into the fluid is given. */
    VELOCITY,
    /** A simple wave leaves along the normal: dp/dn = -sqrt(theta) p_t / c. */
    ABSORBING,
    /** A wall that is rigid unless an interface moves it. */
    UNNAMED
  }

  /** One for each side, in the order of {@link Side}. */
  static List<Edge> read(Settings settings, UniformGrid grid) {
    SortedMap<String, Settings> blocks = settings.get(WesterveltType.BOUNDARIES);
    blocks.forEach((name, block) -> grid.side(name, block::error));
    return grid.sides().stream()
        .map(
            side -> {
              Settings block = blocks.get(side.label());
              return block == null
                  ? new Edge(side, grid.nodesOn(side), Kind.UNNAMED, ZERO)
                  : read(side, grid.nodesOn(side), block);
            })
        .toList();
  }

  private static Edge read(Side side, int[] nodes, Settings block) {
    List<String> given =
        Stream.<Key<?>>of(CONDITION, PRESSURE, VELOCITY, NORMAL_DERIVATIVE)
            .filter(block::has)
            .map(Key::name)
            .toList();
    if (given.size() != 1) {
      throw block.error(
          "side \""
              + side.label()
              + "\" has "
              + (given.isEmpty() ? "no condition" : String.join(" and ", given))
              + ". Give exactly one of: type, pressure, velocity, normal-derivative.");
    }
    return switch (block.find(CONDITION).orElse(given.get(0))) {
      case "rigid" -> new Edge(side, nodes, Kind.SLOPE, ZERO);
      case "free" -> new Edge(side, nodes, Kind.PRESSURE, ZERO);
      case "absorbing" -> new Edge(side, nodes, Kind.ABSORBING, ZERO);
      case "pressure" -> new Edge(side, nodes, Kind.PRESSURE, block.get(PRESSURE));
      case "velocity" -> new Edge(side, nodes, Kind.VELOCITY, block.get(VELOCITY));
      default -> new Edge(side, nodes, Kind.SLOPE, block.get(NORMAL_DERIVATIVE));
    };
  }
}

package couplet.acoustics.wave;

import couplet.acoustics.Side;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Setup;
import couplet.text.Spelling;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The ports of a wave, on its sides and in its volume. */
final class WavePorts {
  static final String PRESSURE = "pressure";
  static final String FORCE = "force";
  static final String VOID_ACCELERATION = "void-acceleration";
  private static final String DISPLACEMENT = "displacement";
  private static final String VELOCITY = "velocity";

  /** The inputs on sides, by port. */
  final SortedMap<String, Face> displacements = new TreeMap<>();

  final SortedMap<String, Face> velocities = new TreeMap<>();

  private final List<Port> ports = new ArrayList<>();
  private final SortedMap<String, UnaryOperator<double[]>> outputs = new TreeMap<>();
  private final Set<Side> moved = EnumSet.noneOf(Side.class);

  WavePorts(Setup setup, Medium medium, Conditions conditions) {
    for (PortRequest request : setup.ports()) {
      String who = "participant \"" + setup.name() + "\" ";
      boolean input = request.direction() == Port.Direction.INPUT;
      List<String> known =
          input ? List.of(DISPLACEMENT, VELOCITY, VOID_ACCELERATION) : List.of(FORCE, PRESSURE);
      if (!known.contains(request.field())) {
        throw request.error(
            who
                + "is a wave, where "
                + Spelling.unknown(input ? "input" : "output", request.field(), known));
      }
      List<Side> sides =
          request.on().stream()
              .map(name -> medium.grid.side(name, message -> request.error("on " + who + message)))
              .toList();
      if (sides.isEmpty()) {
        addVolume(request, who, medium.grid.grid());
      } else {
        if (input) {
          claim(request, who, sides, medium, conditions);
        }
        addFace(request, new Face(medium, sides));
      }
    }
  }

  private void addVolume(PortRequest request, String who, Grid grid) {
    if (request.field().equals(PRESSURE)) {
      outputs.put(request.name(), double[]::clone);
    } else if (!request.field().equals(VOID_ACCELERATION)) {
      throw request.error(
          who
              + "has its "
              + request.field()
              + " on sides only. Name one as the boundary, such as left or right.");
    }
    ports.add(Port.of(request, Port.Kind.CONSISTENT, 1, grid));
  }

  private void claim(
      PortRequest request, String who, List<Side> sides, Medium medium, Conditions conditions) {
    if (request.field().equals(VOID_ACCELERATION)) {
      throw request.error(
          who + "takes void-acceleration in its whole volume. Remove the boundary.");
    }
    for (Side side : sides) {
      if (medium.isAxis(side)) {
        throw request.error(
            who
                + "has its axis of revolution at \"bottom\", which cannot move. Choose another side.");
      }
      if (conditions.covers(side) || !moved.add(side)) {
        throw request.error(
            who
                + "already has a condition or an input on side \""
                + side.label()
                + "\". Remove one of the two.");
      }
    }
  }

  private void addFace(PortRequest request, Face face) {
    switch (request.field()) {
      case DISPLACEMENT -> displacements.put(request.name(), face);
      case VELOCITY -> velocities.put(request.name(), face);
      case FORCE -> outputs.put(request.name(), face::forces);
      default -> outputs.put(request.name(), face::values);
    }
    Port.Kind kind = request.field().equals(FORCE) ? Port.Kind.CONSERVATIVE : Port.Kind.CONSISTENT;
    ports.add(
        Port.of(
            request,
            kind,
            request.field().equals(PRESSURE) ? 1 : face.grid().dimension(),
            face.grid()));
  }

  boolean moves(Side side) {
    return moved.contains(side);
  }

  List<Port> all() {
    return List.copyOf(ports);
  }

  Map<String, double[]> outputs(double[] pressure) {
    Map<String, double[]> values = new TreeMap<>();
    outputs.forEach((name, output) -> values.put(name, output.apply(pressure)));
    return values;
  }
}

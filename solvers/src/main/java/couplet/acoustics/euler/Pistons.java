package couplet.acoustics.euler;

import couplet.acoustics.Side;
import couplet.participant.InputException;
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
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The ports of a column: its walls take a displacement and give a force. */
final class Pistons {
  static final String DISPLACEMENT = "displacement";
  static final String FORCE = "force";

  private final List<Port> ports = new ArrayList<>();

  /** By port, its ends, in the order of its points. */
  private final SortedMap<String, List<Side>> inputs = new TreeMap<>();

  private final SortedMap<String, List<Side>> outputs = new TreeMap<>();

  Pistons(Setup setup, Column column) {
    Set<Side> moved = EnumSet.noneOf(Side.class);
    for (PortRequest request : setup.ports()) {
      boolean input = request.direction() == Port.Direction.INPUT;
      String field = input ? DISPLACEMENT : FORCE;
      Function<String, InputException> error =
          message -> request.error("in participant \"" + setup.name() + "\", " + message);
      if (!request.field().equals(field)) {
        throw error.apply(
            Spelling.unknown(input ? "input" : "output", request.field(), List.of(field)));
      }
      List<Side> ends = walls(column, request.on(), error);
      for (Side end : ends) {
        if (input && !moved.add(end)) {
          throw error.apply("the " + end.label() + " end gets two displacements. Remove one.");
        }
      }
      (input ? inputs : outputs).put(request.name(), ends);
      Port.Kind kind = input ? Port.Kind.CONSISTENT : Port.Kind.CONSERVATIVE;
      ports.add(Port.of(request, kind, 1, column.grid().surface(ends).grid()));
    }
  }

  /** The ends of these names, left first. They must be walls. */
  static List<Side> walls(
      Column column, List<String> names, Function<String, InputException> error) {
    if (names.isEmpty()) {
      throw error.apply("no end is named. Name the boundary left or right.");
    }
    List<Side> ends =
        names.stream().map(name -> column.grid().side(name, error)).distinct().sorted().toList();
    for (Side end : ends) {
      if (column.ends().get(end.ordinal()) != End.WALL) {
        throw error.apply(
            "there is no piston at the "
                + end.label()
                + " end, which is not a wall. Set boundaries."
                + end.label()
                + ".type = wall.");
      }
    }
    return ends;
  }

  List<Port> ports() {
    return List.copyOf(ports);
  }

  /** Adds to a value for each end that of its input port, if it has one and that is given. */
  double[] add(Map<String, double[]> given, double[] byEnd) {
    inputs.forEach(
        (port, ends) -> {
          double[] values = given.get(port);
          for (int point = 0; values != null && point < values.length; point++) {
            byEnd[ends.get(point).ordinal()] += values[point];
          }
        });
    return byEnd;
  }

  /** The values of the output ports. */
  SortedMap<String, double[]> forces(ToDoubleFunction<Side> force) {
    SortedMap<String, double[]> values = new TreeMap<>();
    outputs.forEach((port, ends) -> values.put(port, ends.stream().mapToDouble(force).toArray()));
    return values;
  }
}

package couplet.acoustics.euler;

import couplet.acoustics.Side;
import couplet.fem.Refusals;
import couplet.participant.InputException;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Setup;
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

  Pistons(Setup setup, GasColumn column) {
    Set<Side> moved = EnumSet.noneOf(Side.class);
    for (PortRequest request : setup.ports()) {
      boolean input = request.direction() == Port.Direction.INPUT;
      Refusals.requireKnown(setup.name(), request, List.of(DISPLACEMENT), List.of(FORCE));
      Function<String, InputException> error =
          message -> request.error("in participant \"" + setup.name() + "\", " + message);
      List<Side> ends = column.walls(column.grid().sides(setup.name(), request), error);
      for (Side end : ends) {
        if (input && !moved.add(end)) {
          throw error.apply("the " + end.label() + " end gets two displacements. Remove one.");
        }
      }
      (input ? inputs : outputs).put(request.name(), ends);
      Port.Kind kind = input ? Port.Kind.CONSISTENT : Port.Kind.CONSERVATIVE;
      ports.add(Port.of(request, kind, 1, column.grid().grid(ends)));
    }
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

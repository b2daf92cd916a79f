package couplet.coupling.host;

import couplet.linalg.Vectors;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A sum over a conservative port, which both sides of an exchange should agree on.
 *
 * @param quantity what follows the name of its field: nothing, a component such as {@code .x}, or a
 *     product such as {@code *displacement}
 */
public record PortTotal(String port, boolean input, String quantity, double value) {
  private record Side(PortRequest request, Port port) {
    double[] values(Function<Port, Map<String, Sample>> samples) {
      return Objects.requireNonNull(samples.apply(port).get(port.name())).values();
    }
  }

  private static List<Side> sides(List<PortRequest> requests, List<Port> ports) {
    List<Side> sides = new ArrayList<>();
    for (PortRequest request : requests) {
      for (Port port : ports) {
        if (port.direction() == request.direction() && port.name().equals(request.name())) {
          sides.add(new Side(request, port));
        }
      }
    }
    return sides;
  }

  /** The totals of one participant, given the newest sample of each of its ports. */
  static List<PortTotal> of(
      List<PortRequest> requests, List<Port> ports, Function<Port, Map<String, Sample>> samples) {
    List<Side> sides = sides(requests, ports);
    List<PortTotal> totals = new ArrayList<>();
    for (Side side : sides) {
      if (side.port().kind() == Port.Kind.CONSERVATIVE) {
        double[] values = side.values(samples);
        int components = side.port().components();
        for (int c = 0; c < components; c++) {
          double sum = 0;
          for (int i = c; i < values.length; i += components) {
            sum += values[i];
          }
          totals.add(
              of(side, components == 1 ? "" : "." + (c < 3 ? "xyz".substring(c, c + 1) : c), sum));
        }
        sides.stream()
            .filter(other -> answers(other, side))
            .forEach(
                other ->
                    totals.add(
                        of(
                            side,
                            "*" + other.request().field(),
                            Vectors.dot(values, other.values(samples)))));
      }
    }
    return totals;
  }

  private static PortTotal of(Side side, String suffix, double value) {
    return new PortTotal(
        side.port().name(), side.port().direction() == Port.Direction.INPUT, suffix, value);
  }

  /** For each output that answers a conservative input, the name of that input. */
  static SortedMap<String, String> drivenOutputs(List<PortRequest> requests, List<Port> ports) {
    List<Side> sides = sides(requests, ports);
    SortedMap<String, String> loads = new TreeMap<>();
    for (Side load : sides) {
      if (load.port().kind() == Port.Kind.CONSERVATIVE
          && load.port().direction() == Port.Direction.INPUT) {
        sides.stream()
            .filter(other -> answers(other, load))
            .forEach(other -> loads.put(other.port().name(), load.port().name()));
      }
    }
    return loads;
  }

  /**
   * Whether a consistent port goes the other way at the same place, as displacement does for force.
   */
  private static boolean answers(Side other, Side side) {
    return other.port().kind() == Port.Kind.CONSISTENT
        && other.port().direction() != side.port().direction()
        && other.request().on().equals(side.request().on())
        && other.port().size() == side.port().size();
  }
}

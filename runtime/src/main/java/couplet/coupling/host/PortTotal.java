package couplet.coupling.host;

import couplet.linalg.Vectors;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * A sum over a conservative port, which both sides of an exchange should agree on.
 *
 * @param quantity what follows the name of its field: nothing, a component such as {@code .x}, or a
 *     product such as {@code *displacement}
 */
public record PortTotal(String port, boolean input, String quantity, double value) {
  private record Side(PortRequest request, Port port, double[] values) {}

  /** The totals of one participant, given the newest sample of each of its ports. */
  static List<PortTotal> of(
      List<PortRequest> requests, List<Port> ports, Function<Port, Map<String, Sample>> samples) {
    List<Side> sides = new ArrayList<>();
    for (PortRequest request : requests) {
      for (Port port : ports) {
        if (port.direction() == request.direction() && port.name().equals(request.name())) {
          sides.add(
              new Side(
                  request,
                  port,
                  Objects.requireNonNull(samples.apply(port).get(port.name())).values()));
        }
      }
    }
    List<PortTotal> totals = new ArrayList<>();
    for (Side side : sides) {
      if (side.port().kind() == Port.Kind.CONSERVATIVE) {
        int components = side.port().components();
        for (int c = 0; c < components; c++) {
          double sum = 0;
          for (int i = c; i < side.values().length; i += components) {
            sum += side.values()[i];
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
                            Vectors.dot(side.values(), other.values()))));
      }
    }
    return totals;
  }

  private static PortTotal of(Side side, String suffix, double value) {
    return new PortTotal(
        side.port().name(), side.port().direction() == Port.Direction.INPUT, suffix, value);
  }

  /**
   * Whether a consistent port goes the other way at the same place, as displacement does for force.
   */
  private static boolean answers(Side other, Side side) {
    return other.port().kind() == Port.Kind.CONSISTENT
        && other.port().direction() != side.port().direction()
        && other.request().on().equals(side.request().on())
        && other.values().length == side.values().length;
  }
}

package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Unknowns that a participant cannot find alone, and leaves to the coupling iteration. It offers an
 * input and an output of this name without being asked. The runtime joins the two, and iterates
 * them with the other ports until the output is the input.
 */
@API(status = INTERNAL)
public final class Feedback {
  /** The name of both ports, which is like no field's. */
  public static final String PORT = "(feedback)";

  private Feedback() {}

  /** The two ports, for so many unknowns. */
  public static List<Port> ports(int unknowns) {
    return Stream.of(Port.Direction.values())
        .map(
            direction ->
                new Port(PORT, direction, Port.Kind.CONSISTENT, unknowns, Grid.ofPoints(1, 0)))
        .toList();
  }
}

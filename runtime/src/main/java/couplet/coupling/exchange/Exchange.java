package couplet.coupling.exchange;

import couplet.mapping.Mapping;
import couplet.participant.InputException;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import java.util.List;

/**
 * Joins an output port to an input port.
 *
 * @param from the sender
 * @param to the receiver
 * @param mapping carries the values between their grids
 * @param preferLag whether the default order should cut a loop here
 * @param supplied whether the sender serves the receiver, as mesh motion does a fluid, and so stays
 *     ahead of it in a parallel scheme
 */
public record Exchange(End from, End to, Mapping mapping, boolean preferLag, boolean supplied) {
  /** An exchange between equals. */
  public Exchange(End from, End to, Mapping mapping, boolean preferLag) {
    this(from, to, mapping, preferLag, false);
  }

  /** One side of an exchange: a participant, and the port that is asked of it. */
  public record End(String participant, PortRequest request) {
    /** The sending side. */
    public static End output(String participant, String field, List<String> on, String origin) {
      return new End(participant, new PortRequest(Port.Direction.OUTPUT, field, on, origin));
    }

    /** The receiving side. */
    public static End input(String participant, String field, List<String> on, String origin) {
      return new End(participant, new PortRequest(Port.Direction.INPUT, field, on, origin));
    }

    /** The name of the port among all others. */
    public PortId id() {
      return new PortId(participant, request.name());
    }
  }

  /** An error that points at the exchange. */
  public InputException error(String message) {
    return to.request()
        .error("in the exchange from " + from.id() + " to " + to.id() + ", " + message);
  }
}

package couplet.scenario;

import couplet.coupling.exchange.Exchange;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/** One side of an interface between two boundaries. */
record Side(String participant, List<String> boundary, String origin) {
  private static final Key<List<String>> BOUNDARY =
      Key.names("boundary").required().doc("The shared boundary of this side.");
  static final List<Key<?>> KEYS = List.of(InterfaceType.PARTICIPANT, BOUNDARY);
  private static final Key<List<String>> OPTIONAL_BOUNDARY =
      Key.names("boundary")
          .doc(
              "The shared boundary of this side. A single point, such as a mass-spring, has none.");

  /** The keys of a side that may be a whole participant. */
  static final List<Key<?>> WHOLE_KEYS = List.of(InterfaceType.PARTICIPANT, OPTIONAL_BOUNDARY);

  static Side of(Settings side) {
    String participant = side.get(InterfaceType.PARTICIPANT);
    if (!side.has(BOUNDARY)) {
      return new Side(participant, List.of(), side.origin());
    }
    if (side.get(BOUNDARY).isEmpty()) {
      throw side.error(BOUNDARY, "the list of boundaries is empty. Name the shared boundary.");
    }
    return new Side(participant, side.get(BOUNDARY), side.origin(BOUNDARY));
  }

  Exchange.End gives(String field) {
    return Exchange.End.output(participant, field, boundary, origin);
  }

  Exchange.End takes(String field) {
    return Exchange.End.input(participant, field, boundary, origin);
  }
}

package couplet.scenario;

import couplet.coupling.exchange.Exchange;
import couplet.mapping.Mapping;
import couplet.participant.Key;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Settings;
import java.util.List;

/** An interface that is one exchange, between any two ports. */
final class PlainExchange implements InterfaceType {
  private static final Key<String> FIELD =
      Key.text("field").required().doc("What the port carries.");
  private static final Key<List<String>> BOUNDARY =
      Key.names("boundary")
          .orElse(List.of())
          .doc("Where the port lies; by default on the whole participant.");
  private static final List<Key<?>> SIDE = List.of(PARTICIPANT, FIELD, BOUNDARY);
  private static final Key<Settings> FROM =
      Key.group("from", SIDE).required().doc("The output port.");
  private static final Key<Settings> TO = Key.group("to", SIDE).required().doc("The input port.");

  @Override
  public String name() {
    return "exchange";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(FROM, TO);
  }

  @Override
  public List<Exchange> exchanges(Settings block, Mapping mapping, Participants participants) {
    return List.of(
        new Exchange(
            end(block.get(FROM), Port.Direction.OUTPUT),
            end(block.get(TO), Port.Direction.INPUT),
            mapping,
            false));
  }

  private static Exchange.End end(Settings side, Port.Direction direction) {
    return new Exchange.End(
        side.get(PARTICIPANT),
        new PortRequest(direction, side.get(FIELD), side.get(BOUNDARY), side.origin()));
  }
}

package couplet.scenario;

import couplet.coupling.exchange.Exchange;
import couplet.mapping.Mapping;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/** What {@code interfaces.NAME.type} names: a way to write down exchanges. */
interface InterfaceType {
  /** The participant on one side of an interface. */
  Key<String> PARTICIPANT = Key.text("participant").required().doc("The participant on this side.");

  /** The value of {@code type}. */
  String name();

  /** Its keys, apart from {@code type} and {@code mapping}. */
  List<Key<?>> keys();

  /** The exchanges that a block stands for, once its keys and participants are checked. */
  List<Exchange> exchanges(Settings block, Mapping mapping, Participants participants);
}

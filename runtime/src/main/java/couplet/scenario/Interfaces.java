package couplet.scenario;

import couplet.coupling.exchange.Exchange;
import couplet.mapping.Mapping;
import couplet.participant.Key;
import couplet.participant.Mistakes;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** Reads the {@code interfaces} block. */
final class Interfaces {
  static final Key<SortedMap<String, Settings>> KEY =
      Key.blocks("interfaces").doc("What the participants exchange, by name.");

  static final List<InterfaceType> TYPES =
      List.of(new FluidStructure(), new ConjugateHeat(), new PlainExchange());
  static final Key<String> TYPE =
      Key.choice("type", TYPES.stream().map(InterfaceType::name).toArray(String[]::new))
          .required()
          .doc("Which exchanges it stands for.");

  private Interfaces() {}

  /** The exchanges that one interface stands for. */
  static List<Exchange> read(Settings block, Participants participants, MappingKeys mappings) {
    String name = SettingsAccess.selector(block, TYPE);
    InterfaceType type =
        TYPES.stream().filter(known -> known.name().equals(name)).findFirst().orElseThrow();
    List<Key<?>> keys = new ArrayList<>(type.keys());
    keys.add(TYPE);
    Mapping mapping = mappings.read(block, keys);
    Mistakes mistakes = new Mistakes();
    for (Key<?> side : type.keys()) {
      if (side.children().contains(InterfaceType.PARTICIPANT)
          && block.get(side) instanceof Settings settings) {
        mistakes.passes(
            () ->
                Names.participant(
                    settings, InterfaceType.PARTICIPANT, participants.declarations().keySet()));
      }
    }
    mistakes.throwIfAny();
    List<Exchange> exchanges = type.exchanges(block, mapping, participants);
    exchanges.forEach(exchange -> checkRevolution(exchange, participants));
    return exchanges;
  }

  private static void checkRevolution(Exchange exchange, Participants participants) {
    String sender = exchange.from().participant();
    String receiver = exchange.to().participant();
    Optional<Boolean> sent = participants.axisymmetric(sender);
    Optional<Boolean> taken = participants.axisymmetric(receiver);
    if (sent.isPresent() && taken.isPresent() && !sent.equals(taken)) {
      throw exchange.error(
          "\""
              + (sent.get() ? sender : receiver)
              + "\" is axisymmetric, but \""
              + (sent.get() ? receiver : sender)
              + "\" is not, so they describe different bodies. Make both axisymmetric, or neither.");
    }
  }
}

package couplet.scenario;

import couplet.coupling.Exchange;
import couplet.coupling.ExchangeGraph;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Reads the {@code interfaces} block. */
final class Interfaces {
  static final Key<SortedMap<String, Settings>> KEY =
      Key.blocks("interfaces").doc("What the participants exchange, by name.");

  private static final List<InterfaceType> TYPES =
      List.of(new FluidStructure(), new ConjugateHeat(), new PlainExchange());
  private static final Key<String> TYPE =
      Key.choice("type", TYPES.stream().map(InterfaceType::name).toArray(String[]::new))
          .required()
          .doc("Which exchanges it stands for.");

  private Interfaces() {}

  /** The exchanges of all interfaces, and those that the participants imply. */
  static ExchangeGraph read(Settings root, Participants participants) {
    List<Exchange> exchanges = new ArrayList<>(participants.supplies());
    MappingKeys mappings = new MappingKeys();
    for (Settings block : root.get(KEY).values()) {
      String name = block.get(TYPE);
      InterfaceType type =
          TYPES.stream().filter(known -> known.name().equals(name)).findFirst().orElseThrow();
      List<Key<?>> keys = new ArrayList<>(type.keys());
      keys.add(TYPE);
      exchanges.addAll(type.exchanges(block, mappings.read(block, keys), participants));
    }
    return new ExchangeGraph(participants.names(), exchanges);
  }
}

package couplet.scenario;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.PortId;
import couplet.mapping.Mapping;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.List;

/** Shorthand for the exchanges of a wetted wall. Nothing else in the runtime knows these roles. */
final class FluidStructure implements InterfaceType {
  static final String DISPLACEMENT = "displacement";
  static final String FORCE = "force";
  private static final String MESH_DISPLACEMENT = "mesh-displacement";

  private static final Key<Settings> FLUID =
      Key.group("fluid", Side.KEYS)
          .required()
          .doc("The side that takes displacement and gives force.");
  private static final Key<Settings> STRUCTURE =
      Key.group("structure", Side.WHOLE_KEYS)
          .required()
          .doc("The side that takes force and gives displacement.");

  @Override
  public String name() {
    return "fluid-structure";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(FLUID, STRUCTURE);
  }

  @Override
  public List<Exchange> exchanges(Settings block, Mapping mapping, Participants participants) {
    Side fluid = Side.of(block.get(FLUID));
    Side structure = Side.of(block.get(STRUCTURE));
    List<Exchange> exchanges = new ArrayList<>();
    exchanges.add(
        new Exchange(structure.gives(DISPLACEMENT), fluid.takes(DISPLACEMENT), mapping, true));
    exchanges.add(new Exchange(fluid.gives(FORCE), structure.takes(FORCE), mapping, false));
    for (Exchange supply : participants.supplies()) {
      if (supply.to().id().equals(new PortId(fluid.participant(), MESH_DISPLACEMENT))) {
        Side mover = new Side(supply.from().participant(), fluid.boundary(), fluid.origin());
        exchanges.add(
            new Exchange(structure.gives(DISPLACEMENT), mover.takes(DISPLACEMENT), mapping, true));
      }
    }
    return exchanges;
  }
}

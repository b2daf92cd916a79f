package couplet.scenario;

import couplet.coupling.exchange.Exchange;
import couplet.mapping.Mapping;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/** Shorthand for the exchanges of a wall that heat passes through. */
final class ConjugateHeat implements InterfaceType {
  private static final String TEMPERATURE = "temperature";
  private static final String HEAT_FLOW = "heat-flow";

  private static final Key<Settings> TAKES_TEMPERATURE =
      Key.group("takes-temperature", Side.KEYS)
          .required()
          .doc("The side that takes temperature and gives heat; best the poorer conductor.");
  private static final Key<Settings> TAKES_HEAT_FLOW =
      Key.group("takes-heat-flow", Side.KEYS)
          .required()
          .doc("The side that takes heat and gives temperature.");

  @Override
  public String name() {
    return "conjugate-heat";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(TAKES_TEMPERATURE, TAKES_HEAT_FLOW);
  }

  @Override
  public List<Exchange> exchanges(Settings block, Mapping mapping, Participants participants) {
    Side held = Side.of(block.get(TAKES_TEMPERATURE));
    Side heated = Side.of(block.get(TAKES_HEAT_FLOW));
    return List.of(
        new Exchange(heated.gives(TEMPERATURE), held.takes(TEMPERATURE), mapping, true),
        new Exchange(held.gives(HEAT_FLOW), heated.takes(HEAT_FLOW), mapping, false));
  }
}

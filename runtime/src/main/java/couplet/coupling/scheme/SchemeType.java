package couplet.coupling.scheme;

import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.exchange.Stages;
import java.util.List;
import java.util.Locale;

/** What {@code coupling.scheme} names. */
public enum SchemeType {
  IMPLICIT_SERIAL,
  IMPLICIT_PARALLEL,
  EXPLICIT_SERIAL,
  EXPLICIT_PARALLEL,
  MONOLITHIC;

  /** The key's value. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether a step is one sweep with predicted guesses. */
  public boolean explicit() {
    return this == EXPLICIT_SERIAL || this == EXPLICIT_PARALLEL;
  }

  /** Groups the participants. Only a serial scheme heeds their order. */
  Stages stages(ExchangeGraph graph, List<String> order) {
    return this == IMPLICIT_PARALLEL || this == EXPLICIT_PARALLEL
        ? Stages.parallel(graph)
        : Stages.serial(order);
  }
}

package couplet.fem;

import couplet.participant.Key;
import couplet.participant.PortRequest;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;

/** The shape of a wall on which the fluid that it moves finds its forces. */
public enum WettedShape {
  /** The fluid's mesh follows the wall, so a pressure's forces turn with it. */
  DEFORMED,
  /** The fluid's mesh stands still. */
  UNDEFORMED,
  /** The forces come from elsewhere, or the wall moves nothing. */
  UNKNOWN;

  private static final Key<String> TYPE = Key.text("type");
  private static final Key<String> MOVES = Key.text("moves");
  private static final List<String> WITHOUT_OWN_MOTION =
      List.of("navier-stokes", "solid", "beam", "transport");

  /** As far as the scenario around a structure tells. */
  public static WettedShape of(Setup setup) {
    if (setup.ports().stream().map(PortRequest::direction).distinct().count() < 2) {
      return UNKNOWN;
    }
    List<Settings> all =
        setup.declarations().values().stream().map(Setup.Declaration::settings).toList();
    if (all.stream().anyMatch(settings -> settings.has(MOVES))) {
      return DEFORMED;
    }
    List<String> types = all.stream().flatMap(settings -> settings.find(TYPE).stream()).toList();
    return types.contains("navier-stokes") && WITHOUT_OWN_MOTION.containsAll(types)
        ? UNDEFORMED
        : UNKNOWN;
  }
}

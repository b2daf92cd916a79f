package couplet.model;

import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code tube-flow}, and its keys. */
public final class TubeFlowType implements ParticipantType {
  static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("Of the fluid.").required();
  static final Key<Double> INITIAL_VELOCITY =
      Key.number("initial-velocity").unit("m/s").orElse(0.0).doc("The velocity at time zero.");
  static final Key<Double> DAMPING_VELOCITY =
      Key.nonNegative("damping-velocity")
          .unit("m/s")
          .doc("A typical velocity. If given, the mass equation damps wiggles of the pressure.");
  static final Key<Settings> INLET =
      Key.group("inlet", TubeEnd.KEYS).required().doc("The condition at x = 0.");
  static final Key<Settings> OUTLET =
      Key.group("outlet", TubeEnd.KEYS).required().doc("The condition at the other end.");

  @Override
  public String name() {
    return "tube-flow";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        TubeAxis.LENGTH,
        TubeAxis.DIAMETER,
        TubeAxis.CELLS,
        TubeAxis.POINTS,
        DENSITY,
        INITIAL_VELOCITY,
        DAMPING_VELOCITY,
        INLET,
        OUTLET);
  }

  @Override
  public Participant create(Setup setup) {
    if (setup.steady()) {
      throw setup
          .settings()
          .error(
              "participant \""
                  + setup.name()
                  + "\" is a tube-flow, which has no steady form. Give time.step and time.end in place of time.steady.");
    }
    return new TubeFlow(setup);
  }
}

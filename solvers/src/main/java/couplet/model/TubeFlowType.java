package couplet.model;

import couplet.fem.Refusals;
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
      Key.number("velocity").unit("m/s").orElse(0.0).doc("The velocity along the axis.");
  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(INITIAL_VELOCITY))
          .doc("The state at time zero. Rest by default.");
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
    return TubeAxis.keys(DENSITY, INITIAL, DAMPING_VELOCITY, INLET, OUTLET);
  }

  @Override
  public Participant create(Setup setup) {
    Refusals.requireTime(setup);
    return new TubeFlow(setup);
  }
}

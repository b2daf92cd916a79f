package couplet.model;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code fluid-column}. */
public final class FluidColumnType implements ParticipantType {
  static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("The density of the fluid.").required();
  static final Key<Double> AREA =
      Key.positive("area").unit("m^2").doc("The cross-section of the column.").required();
  static final Key<Double> LENGTH =
      Key.positive("length").unit("m").doc("The length of the column.").required();
  static final Key<Expression> PRESSURE =
      Key.expression("pressure")
          .unit("Pa")
          .doc("The pressure at the open end, over time.")
          .orElse(Expression.constant(0));

  @Override
  public String name() {
    return "fluid-column";
  }

  @Override
  public List<Key<?>> keys() {
    return Lumped.keys(DENSITY, AREA, LENGTH, PRESSURE);
  }

  @Override
  public Participant create(Setup setup) {
    return new FluidColumn(setup);
  }
}

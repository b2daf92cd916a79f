package couplet.acoustics.wave;

import couplet.acoustics.UniformGrid;
import couplet.fem.Domain;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The scenario keys of a wave. */
final class WaveKeys {
  private static final Expression ZERO = Expression.constant(0);

  static final Key<Expression> SPEED =
      Key.expression("speed")
          .unit("m/s")
          .doc("The speed of sound, taken in the middle of each cell.")
          .required();
  static final Key<Expression> DENSITY =
      Key.expression("density")
          .unit("kg/m^3")
          .doc("The density, taken in the middle of each cell.")
          .required();
  static final Key<Expression> OBSTACLE =
      Key.expression("obstacle")
          .unit("true or false")
          .doc("Cells in whose middle this is not 0 are rigid.")
          .orElse(ZERO);
  static final Key<Double> AREA =
      Key.positive("area").unit("m^2").doc("The cross-section of a 1D grid.").orElse(1.0);
  static final Key<String> DIFFERENCES =
      Key.choice("differences", "second-order", "compact-sixth-order")
          .doc("The method in space.")
          .orElse("second-order");
  static final Key<Double> C1 =
      Key.within("c1", 0, 0.5)
          .doc("The weight of the old rate in a step. Above 0 every mode grows.")
          .orElse(0.0);
  static final Key<Double> SAFETY =
      Key.within("safety", 0.01, 1)
          .doc("The share of the stability limit to which a longer step is cut.")
          .orElse(0.95);
  static final Key<Expression> DAMPING =
      Key.expression("damping")
          .unit("1/s")
          .doc("The factor of -dp/dt in the equation.")
          .orElse(ZERO);
  static final Key<Double> SINE_GORDON =
      Key.nonNegative("sine-gordon")
          .unit("Pa/s^2")
          .doc("The factor of -sin p in the equation.")
          .orElse(0.0);
  static final Key<Expression> SOURCE =
      Key.expression("source")
          .unit("Pa/s^2")
          .doc("A distributed source, added to the second time derivative of the pressure.");

  static final Key<double[]> AT = Key.numbers("at").unit("m").doc("Its position.").required();
  static final Key<Expression> STRENGTH =
      Key.expression("strength")
          .unit("Pa m^3/s^2")
          .doc("The integral of the source over the volume.")
          .required();
  static final Key<SortedMap<String, Settings>> POINT_SOURCES =
      Key.named("point-sources", List.of(AT, STRENGTH)).doc("Sources at points, under any names.");

  static final Key<Expression> INITIAL_PRESSURE =
      Key.expression("pressure").unit("Pa").doc("The pressure.").orElse(ZERO);
  static final Key<List<Optional<Expression>>> INITIAL_VELOCITY =
      Key.vector("velocity")
          .unit("m/s")
          .doc("The medium's velocity. A side that moves otherwise strikes it.");
  static final Key<Expression> INITIAL_RATE =
      Key.expression("rate")
          .unit("Pa/s")
          .doc("The time derivative of the pressure, in place of a velocity.");
  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(INITIAL_PRESSURE, INITIAL_VELOCITY, INITIAL_RATE))
          .doc("The state at time zero. Rest by default.");

  static final Key<String> CONDITION =
      Key.choice("type", "rigid", "free", "absorbing")
          .doc("A side that is not driven. A free one has no pressure.");
  static final Key<Expression> PRESSURE =
      Key.expression("pressure").unit("Pa").doc("The pressure on the side.");
  static final Key<Expression> VELOCITY =
      Key.expression("velocity")
          .unit("m/s")
          .doc("The side's normal velocity, positive into the medium.");
  static final Key<Expression> NORMAL_DERIVATIVE =
      Key.expression("normal-derivative")
          .unit("Pa/m")
          .doc("The derivative of the pressure along the outward normal.");
  static final Key<Expression> INCIDENT =
      Key.expression("incident")
          .unit("Pa")
          .doc("The pressure of a wave that enters head-on through an absorbing side.");
  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      Key.named("boundaries", List.of(CONDITION, PRESSURE, VELOCITY, NORMAL_DERIVATIVE, INCIDENT))
          .doc(
              "One condition for each side, by its name. Other sides are rigid, unless an interface moves them.");

  static final List<Key<?>> ALL =
      List.of(
          UniformGrid.KEY,
          Domain.AXISYMMETRIC,
          AREA,
          SPEED,
          DENSITY,
          OBSTACLE,
          DIFFERENCES,
          C1,
          SAFETY,
          DAMPING,
          SINE_GORDON,
          SOURCE,
          POINT_SOURCES,
          INITIAL,
          BOUNDARIES);

  private WaveKeys() {}
}

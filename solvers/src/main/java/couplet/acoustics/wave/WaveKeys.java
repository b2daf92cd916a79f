package couplet.acoustics.wave;

import couplet.acoustics.SoundKeys;
import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The scenario keys of a wave. */
final class WaveKeys {
  private static final Expression ZERO = Expression.constant(0);

  static final Key<Expression> SOUND_SPEED =
      Key.expression("sound-speed")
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
          .doc("A condition in x and y. Cells in whose middle it is true, or not 0, are rigid.")
          .orElse(ZERO);
  static final Key<Boolean> AXISYMMETRIC =
      Key.flag("axisymmetric")
          .doc(
              "Whether the 2D grid is the section of a body of revolution, with x along the axis and y the radius. Forces are then those of the full revolution.")
          .orElse(false);
  static final Key<String> DIFFERENCES =
      Key.choice("differences", "second-order", "compact-sixth-order")
          .doc("The method in space.")
          .orElse("second-order");
  static final Key<Double> OLD_RATE_WEIGHT =
      Key.within("old-rate-weight", 0, 0.5)
          .doc(
              "The share of the last step's dp/dt by which a step moves the pressure. 0 is leapfrog; above that every mode grows.")
          .orElse(0.0);
  static final Key<Double> SAFETY = SoundKeys.SAFETY.orElse(0.95);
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

  static final Key<double[]> AT = Key.numbers("at").unit("m").doc("Its position.").required();
  static final Key<Expression> STRENGTH =
      Key.expression("strength")
          .unit("Pa m^3/s^2")
          .doc("The integral of the source over the volume.")
          .required();
  static final Key<SortedMap<String, Settings>> POINT_SOURCES =
      Key.named("point-sources", List.of(AT, STRENGTH)).doc("Sources at points, under any names.");

  static final Key<List<Optional<Expression>>> INITIAL_VELOCITY =
      Key.vector("velocity")
          .unit("m/s")
          .doc(
              "The medium's velocity, in place of a pressure-rate. A side that moves differently strikes it.");
  static final Key<Settings> INITIAL =
      Key.group(
              "initial",
              List.of(SoundKeys.INITIAL_PRESSURE, INITIAL_VELOCITY, SoundKeys.INITIAL_RATE))
          .doc("The state at time zero. Rest by default.");

  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      SoundKeys.boundaries(SoundKeys.INCIDENT);

  static final List<Key<?>> ALL =
      List.of(
          UniformGrid.KEY,
          AXISYMMETRIC,
          SoundKeys.AREA,
          SOUND_SPEED,
          DENSITY,
          OBSTACLE,
          DIFFERENCES,
          OLD_RATE_WEIGHT,
          SAFETY,
          DAMPING,
          SINE_GORDON,
          SoundKeys.SOURCE,
          POINT_SOURCES,
          INITIAL,
          BOUNDARIES);

  private WaveKeys() {}
}

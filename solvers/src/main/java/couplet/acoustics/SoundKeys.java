package couplet.acoustics;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/** The scenario keys that several acoustic participants have. */
public final class SoundKeys {
  private static final Expression ZERO = Expression.constant(0);

  public static final Key<Double> AREA =
      Key.positive("area").unit("m^2").doc("The cross-section of a 1D grid.").orElse(1.0);
  public static final Key<Double> SAFETY =
      Key.within("safety", 0.01, 1)
          .doc("The share of the stability limit to which a longer step is cut.");
  public static final Key<Expression> SOURCE =
      Key.expression("source")
          .unit("Pa/s^2")
          .doc("A distributed source, added to the right side of the equation.");

  public static final Key<Expression> INITIAL_PRESSURE =
      Key.expression("pressure").unit("Pa").doc("The pressure.").orElse(ZERO);
  public static final Key<Expression> INITIAL_RATE =
      Key.expression("pressure-rate")
          .unit("Pa/s")
          .doc(
              "The time derivative of the pressure. Without it, a side that moves at time zero strikes the medium.");

  static final Key<String> SIDE_TYPE =
      Key.choice("type", "wall", "free", "absorbing")
          .doc(
              "A wall is at rest unless an interface moves it. A free side has no pressure. An absorbing one lets waves leave.");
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
  public static final Key<Expression> INCIDENT =
      Key.expression("incident")
          .unit("Pa")
          .doc("The pressure of a wave that enters head-on through an absorbing side.");

  /** A side has exactly one of these. */
  static final List<Key<?>> CONDITIONS = List.of(SIDE_TYPE, PRESSURE, VELOCITY, NORMAL_DERIVATIVE);

  private SoundKeys() {}

  /** The block of the sides' conditions, with any further keys that a side may have. */
  public static Key<SortedMap<String, Settings>> boundaries(Key<?>... further) {
    return Key.named("boundaries", Stream.concat(CONDITIONS.stream(), Stream.of(further)).toList())
        .doc("One condition for each side, by its name. Other sides are walls.");
  }

  /** The cross-section of a 1D grid; 1 for a 2D one, which may not have the key. */
  public static double area(Settings settings, UniformGrid grid) {
    if (grid.dimension() == 2 && settings.has(AREA)) {
      throw settings.error(
          AREA, "area is the cross-section of a 1D grid, but this one is 2D. Remove it.");
    }
    return settings.get(AREA);
  }
}

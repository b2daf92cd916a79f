package couplet.model;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.stream.Stream;

/** The condition at one end of a tube's flow. The variable that it leaves free is extrapolated. */
sealed interface TubeEnd {
  Key<Expression> VELOCITY =
      Key.expression("velocity").unit("m/s").doc("The velocity along the axis.");
  Key<Expression> PRESSURE = Key.expression("pressure").unit("Pa").doc("The pressure.");
  Key<Double> WAVE_SPEED =
      Key.positive("wave-speed")
          .unit("m/s")
          .doc("Lets waves leave that have this speed at zero pressure.");
  List<Key<?>> KEYS = List.of(VELOCITY, PRESSURE, WAVE_SPEED);

  /** A given velocity. */
  record Velocity(Expression value) implements TubeEnd {}

  /** A given pressure. */
  record Pressure(Expression value) implements TubeEnd {}

  /** The Riemann invariant that enters the tube keeps its value. */
  record NonReflecting(double waveSpeed) implements TubeEnd {}

  static TubeEnd read(Settings flow, Key<Settings> end) {
    Settings settings = flow.get(end);
    long given = Stream.of(VELOCITY, PRESSURE, WAVE_SPEED).filter(settings::has).count();
    if (given != 1) {
      throw flow.error(
          end,
          "the "
              + end.name()
              + " has "
              + given
              + " conditions. Give it one of velocity, pressure and wave-speed.");
    }
    if (settings.has(VELOCITY)) {
      return new Velocity(settings.get(VELOCITY));
    }
    return settings.has(PRESSURE)
        ? new Pressure(settings.get(PRESSURE))
        : new NonReflecting(settings.get(WAVE_SPEED));
  }
}

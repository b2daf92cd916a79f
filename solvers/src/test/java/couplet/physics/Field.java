package couplet.physics;

import couplet.participant.Expression;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A field known in closed form. */
@FunctionalInterface
interface Field {
  /** The components at a point of three coordinates. */
  double[] at(double x, double y, double z, double time);

  /**
   * The field whose components are a list of a scenario's expressions, such as {@code ["x", 0]}.
   */
  static Field of(String list) {
    List<Optional<Expression>> components =
        Settings.parse("value = " + list).get(Key.vector("value"));
    return (x, y, z, time) ->
        components.stream().mapToDouble(own -> own.orElseThrow().at(x, y, z, time)).toArray();
  }

  /** The values at a grid's points. */
  default double[] on(Grid grid, double time) {
    return IntStream.range(0, grid.pointCount())
        .mapToObj(
            k -> at(grid.coordinate(k, 0), grid.coordinate(k, 1), grid.coordinate(k, 2), time))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}

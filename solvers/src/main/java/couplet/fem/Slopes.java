package couplet.fem;

import couplet.participant.Expression;

/** Derivatives of expressions in space, by central differences. */
final class Slopes {
  private Slopes() {}

  /**
   * The slope along an axis at a position of three coordinates, for data that vary over a length or
   * more.
   */
  static double of(Expression expression, double[] position, double time, int axis, double length) {
    if (!expression.variesInSpace()) {
      return 0;
    }
    double step = 1e-4 * length;
    double dx = axis == 0 ? step : 0;
    double dy = axis == 1 ? step : 0;
    double dz = axis == 2 ? step : 0;
    double slope =
        (expression.at(position[0] + dx, position[1] + dy, position[2] + dz, time)
                - expression.at(position[0] - dx, position[1] - dy, position[2] - dz, time))
            / (2 * step);
    // A profile such as sqrt(y) has no value beyond the wall.
    return Double.isFinite(slope) ? slope : 0;
  }
}

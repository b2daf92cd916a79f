package couplet.mesh;

/** The shorter circular arc between two points, run through at constant speed. */
final class Arc {
  private final double[] centre;
  private final double[] from;
  private final double[] to;
  private final double angle;

  Arc(double[] centre, double[] from, double[] to) {
    this.centre = centre;
    this.from = from;
    this.to = to;
    double fromRadius = Coordinates.distance(from, centre);
    double toRadius = Coordinates.distance(to, centre);
    double chordSquared = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      double difference =
          (to[axis] - centre[axis]) / toRadius - (from[axis] - centre[axis]) / fromRadius;
      chordSquared += difference * difference;
    }
    angle = 2 * StrictMath.asin(Math.min(1, Math.sqrt(chordSquared) / 2));
  }

  /** In radians. */
  double angle() {
    return angle;
  }

  Arc reversed() {
    return new Arc(centre, to, from);
  }

  /** Adds a multiple of the step from the chord to the arc, both taken at t in [0, 1]. */
  void addBulge(double t, double factor, double[] position) {
    double sine = StrictMath.sin(angle);
    double fromWeight = StrictMath.sin((1 - t) * angle) / sine - (1 - t);
    double toWeight = StrictMath.sin(t * angle) / sine - t;
    for (int axis = 0; axis < centre.length; axis++) {
      position[axis] +=
          factor
              * (fromWeight * (from[axis] - centre[axis]) + toWeight * (to[axis] - centre[axis]));
    }
  }
}

package couplet.acoustics.bubbles;

import java.util.Locale;

/** What ports, probes and field files show of the bubbles. It is zero where there are none. */
enum CloudField {
  RADIUS,
  RELATIVE_VOLUME_CHANGE,
  VOID_ACCELERATION,
  VOID_FRACTION,
  VOLUME_CHANGE,
  VOLUME_RATE;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean needsNumberDensity() {
    return this == VOID_ACCELERATION || this == VOID_FRACTION;
  }

  /** The values at all nodes, in a new array. */
  double[] values(Cloud cloud, CloudState state) {
    double[] values = new double[state.changes().length];
    for (int member = 0; member < cloud.members(); member++) {
      values[cloud.node(member)] = value(cloud, state, member);
    }
    return values;
  }

  double value(Cloud cloud, CloudState state, int member) {
    Bubble bubble = cloud.bubble(member);
    int node = cloud.node(member);
    double change = state.changes()[node];
    double rate = state.rates()[node];
    return switch (this) {
      case RADIUS -> StrictMath.cbrt(3 * (bubble.volume() + change) / (4 * Math.PI));
      case RELATIVE_VOLUME_CHANGE -> change / bubble.volume();
      case VOID_ACCELERATION ->
          cloud.numberDensity(node) * bubble.acceleration(change, rate, state.pressures()[node]);
      case VOID_FRACTION -> cloud.numberDensity(node) * (bubble.volume() + change);
      case VOLUME_CHANGE -> change;
      case VOLUME_RATE -> rate;
    };
  }
}

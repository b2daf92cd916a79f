package couplet.integrator;

import couplet.fem.Entries;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The committed state of a body that Newmark's methods move.
 *
 * @param steps how many have been taken
 * @param lag how long before its time the acceleration holds; see {@link AlphaWeights}
 */
public record Kinematics(
    double time,
    int steps,
    double lag,
    double[] displacement,
    double[] velocity,
    double[] acceleration) {
  /** The state at time zero, whose acceleration is never used. */
  public static Kinematics initial(double[] displacement, double[] velocity) {
    return new Kinematics(0, 0, 0, displacement, velocity, new double[velocity.length]);
  }

  /** The saved state of a body whose displacement has so many values. */
  public static Kinematics restore(Map<String, double[]> state, int size) {
    return new Kinematics(
        Entries.number(state, "time"),
        (int) Entries.number(state, "steps"),
        Entries.number(state, "lag"),
        Entries.sized(state, "displacement", size),
        Entries.sized(state, "velocity", size),
        Entries.sized(state, "acceleration", size));
  }

  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    state.put("time", new double[] {time});
    state.put("steps", new double[] {steps});
    state.put("lag", new double[] {lag});
    state.put("displacement", displacement);
    state.put("velocity", velocity);
    state.put("acceleration", acceleration);
    return state;
  }

  /** The same state with other rates. */
  Kinematics moving(double[] newVelocity, double[] newAcceleration) {
    return new Kinematics(time, steps, lag, displacement, newVelocity, newAcceleration);
  }

  public boolean atStart() {
    return time == 0;
  }
}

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

  public static Kinematics restore(Map<String, double[]> state) {
    double[] clock = Entries.of(state, "clock");
    return new Kinematics(
        clock[0],
        (int) clock[2],
        clock[1],
        Entries.of(state, "displacement"),
        Entries.of(state, "velocity"),
        Entries.of(state, "acceleration"));
  }

  public SortedMap<String, double[]> save() {
    return new TreeMap<>(
        Map.of(
            "clock",
            new double[] {time, lag, steps},
            "displacement",
            displacement,
            "velocity",
            velocity,
            "acceleration",
            acceleration));
  }

  public boolean atStart() {
    return time == 0;
  }
}

package couplet.coupling.switchboard;

import couplet.state.SavedState;
import java.util.Arrays;
import java.util.Map;

/**
 * Tells a steady growth from a jump. It counts the times that a level has risen by a factor, with a
 * turn of the signal between each two: a scheme that is unstable on passive participants always
 * oscillates.
 */
final class Growth {
  private static final int KEPT = 5;

  /**
   * Growth is exponential if later rises take at most this multiple of the time of earlier ones.
   */
  private static final double SLOWING = 1.5;

  private final double factor;
  private double mark;
  private int turns;

  /** The steps at the last rises, oldest first. */
  private double[] rises = new double[0];

  Growth(double factor) {
    this.factor = factor;
  }

  void reset() {
    mark = 0;
    turns = 0;
    rises = new double[0];
  }

  /**
   * Takes the level of a step, and tells whether that is another rise.
   *
   * @param turned whether the signal has just changed its direction
   * @param turnsBetween how many turns must lie between two rises
   */
  boolean rose(int step, double level, boolean turned, int turnsBetween) {
    turns += turned ? 1 : 0;
    if (!(level > factor * mark) || (rises.length > 0 && turns < turnsBetween)) {
      return false;
    }
    mark = level;
    turns = 0;
    int kept = Math.min(rises.length, KEPT - 1);
    rises = Arrays.copyOfRange(rises, rises.length - kept, rises.length + 1);
    rises[kept] = step;
    return true;
  }

  /** Whether it has risen four times since the first mark. */
  boolean lasting() {
    return rises.length == KEPT;
  }

  /** Whether it has done so without slowing down, as a ramp or a resonance would. */
  boolean exponential() {
    return lasting() && rises[4] - rises[2] <= SLOWING * (rises[2] - rises[0]) + 1;
  }

  /** The steps that these rises took. */
  int steps() {
    return (int) (rises[rises.length - 1] - rises[0]);
  }

  void save(Map<String, double[]> state) {
    state.put("mark", new double[] {mark, turns});
    state.put("rises", rises);
  }

  void restore(Map<String, double[]> state) {
    double[] marked = SavedState.entry(state, "mark", 2);
    mark = marked[0];
    turns = (int) marked[1];
    rises = SavedState.entry(state, "rises");
  }
}

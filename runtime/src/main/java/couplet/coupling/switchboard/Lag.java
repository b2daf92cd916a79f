package couplet.coupling.switchboard;

import couplet.linalg.Vectors;
import couplet.state.SavedState;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Follows the growth of a port that an explicit scheme guesses, where no energy can be reckoned. A
 * guess that lags an oscillation by an angle feeds it by at most half that angle in each radian. So
 * a growth that is faster has another cause, and one that is slower may have none.
 */
final class Lag {
  /** A rise is put down to the lag if that could have made this share of it. */
  private static final double EXPLAINED = 0.5;

  private final Growth growth = new Growth(2);

  /** The logarithm of the growth that the lag could have made since the last rise. */
  private double fed;

  private double lastRange;
  private double firstRange;

  /**
   * Takes a step that a swing has followed.
   *
   * @return the factor by which the port has grown exponentially, for all one can tell by the lag;
   *     1 unless it has just risen again
   */
  double growth(int step, Channel channel, Swing swing, boolean audible) {
    double range = swing.range();
    if (!audible || range == 0) {
      return 1;
    }
    double[] value = channel.values().get(channel.values().size() - 1).values();
    double[] error = Vectors.minus(channel.guess().get(channel.guess().size() - 1).values(), value);
    fed += Vectors.dot(error, Vectors.minus(value, channel.committed().values())) / range / range;
    if (!growth.rose(step, range, swing.turned(), 1)) {
      return 1;
    }
    boolean explained =
        lastRange > 0 && Math.abs(fed) >= EXPLAINED * StrictMath.log(range / lastRange);
    if (!explained) {
      growth.reset();
      growth.rose(step, range, false, 0);
      firstRange = range;
    }
    fed = 0;
    lastRange = range;
    return growth.exponential() ? range / firstRange : 1;
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    state.put("scales", new double[] {fed, lastRange, firstRange});
    growth.save(state);
    return state;
  }

  void restore(Map<String, double[]> state) {
    double[] scales = SavedState.entry(state, "scales", 3);
    fed = scales[0];
    lastRange = scales[1];
    firstRange = scales[2];
    growth.restore(state);
  }
}

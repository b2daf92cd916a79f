package couplet.time;

import couplet.participant.NumericalException;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.math.BigDecimal;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All time arithmetic. Equal steps are counted, not summed, and multiplied in decimal, so the third
 * step of 0.01 ends at the double nearest to 0.03.
 */
public final class Clock {
  /** A remainder below this share of a step is round-off, not a step of its own. */
  private static final double SLIVER = 1e-9;

  private static final String NOW = "clock/time";

  private final double end;
  private final OutputTimes outputs;
  private double now;

  // The present run of equal steps: now = anchor + count * size.
  private double anchor;
  private double size;
  private long count;

  /** Creates a clock that stands at the start. */
  public Clock(double start, double end) {
    this(start, end, OutputTimes.NONE);
  }

  /** Creates a clock whose steps also land on output times. */
  Clock(double start, double end, OutputTimes outputs) {
    this.outputs = outputs;
    this.end = end;
    now = start;
    anchor = start;
  }

  /** The time of the committed state. */
  public double now() {
    return now;
  }

  /** Whether the end has been reached. */
  public boolean finished() {
    return now >= end;
  }

  /**
   * The next step of a size, or a shorter one that lands on an output time or the end. The clock
   * does not move.
   *
   * @throws NumericalException if the size is too small to move the time
   */
  public Step propose(double wanted) {
    double next = wanted == size ? after(anchor, count + 1, size) : after(now, 1, wanted);
    double stop = outputs.next(now, end);
    double slack = Math.max(SLIVER * wanted, 4 * Math.ulp(stop));
    if (next > stop + slack) {
      return new Step(now, stop, after(stop, -1, now));
    }
    if (!(next > now)) {
      throw new NumericalException(
          "A step of " + wanted + " is too small to move on from t = " + now + ".");
    }
    return new Step(now, next >= stop - slack ? stop : next, wanted);
  }

  /**
   * The same, but the last two steps before such a time share what is left, so neither is a sliver.
   */
  Step proposeWithoutSliver(double wanted) {
    double left = outputs.next(now, end) - now;
    return propose(
        left > wanted * (1 + SLIVER) && left < 2 * wanted * (1 - SLIVER) ? left / 2 : wanted);
  }

  /** Moves to the end of a proposed step. */
  public void advance(Step step) {
    if (step.size() != size) {
      anchor = now;
      size = step.size();
      count = 0;
    }
    count++;
    now = step.end();
  }

  /** The state, which does not depend on the end time. */
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.put(state, NOW, now);
    SavedState.put(state, "clock/anchor", anchor);
    SavedState.put(state, "clock/step-size", size);
    SavedState.put(state, "clock/steps", (double) count);
    return state;
  }

  /** Whether a saved state has a clock. */
  static boolean isIn(Map<String, double[]> state) {
    return state.containsKey(NOW);
  }

  /** Goes back to a saved state. */
  public void restore(Map<String, double[]> state) {
    now = SavedState.number(state, NOW);
    anchor = SavedState.number(state, "clock/anchor");
    size = SavedState.number(state, "clock/step-size");
    count = (long) SavedState.number(state, "clock/steps");
  }

  /** One of some equal parts of a step, counted from zero. The last ends exactly with the step. */
  public static Step substep(Step step, int index, int count) {
    return new Step(
        step.at((double) index / count), step.at((index + 1.0) / count), step.size() / count);
  }

  /** How many of some equal parts of a run are over at a time. */
  static long partsPassed(double time, double end, int parts) {
    return (long) (time / end * parts + SLIVER);
  }

  private static double after(double start, long steps, double size) {
    return BigDecimal.valueOf(size)
        .multiply(BigDecimal.valueOf(steps))
        .add(BigDecimal.valueOf(start))
        .doubleValue();
  }
}

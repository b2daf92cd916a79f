package couplet.coupling.switchboard;

import couplet.linalg.Vectors;
import couplet.participant.Sample;
import couplet.state.SavedState;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Follows how a port swings, and finds an oscillation that keeps growing although it turns within
 * every two samples. No step resolves that, so no physics is in it.
 */
final class Swing {
  /** The most samples from one turn to the next in such an oscillation. */
  private static final int UNRESOLVED = 2;

  /** It is reported once a sample changes by this share of the port's whole range. */
  private static final double DOMINANT = 0.5;

  /** So many such turns are no transient. */
  private static final int LASTING = 20;

  /**
   * The ripple that runs ahead of a wave through a mesh grows just so, but out of nothing. So the
   * change in a sample must pass this multiple of a size that the port had before: at time zero, or
   * after a spell without turns.
   */
  private static final double OUTGROWN = 10;

  private static final int SMOOTH_SPELL = 5;

  private final Growth growth = new Growth(2);
  private double[] origin = new double[0];
  private double[] change = new double[0];
  private double range;
  private double peak;
  private int sinceTurn;
  private int samples;

  /** The turns that have followed each other within two samples. */
  private int unresolved;

  /** The largest size that it has had without ringing. */
  private double smoothSize;

  // Of the step in hand.
  private boolean turned;
  private double stride;

  /** Takes a step's samples, which follow a committed one. */
  void follow(Sample committed, List<Sample> next) {
    turned = false;
    stride = 0;
    double[] before = committed.values();
    for (Sample sample : next) {
      double[] latest = Vectors.minus(sample.values(), before);
      if (samples++ == 0) {
        // A load at time zero comes from no solve.
        origin = sample.values();
      } else if (Vectors.dot(latest, change) < 0) {
        turned = true;
        sinceTurn = 0;
        unresolved++;
      } else if (++sinceTurn >= UNRESOLVED) {
        growth.reset();
        unresolved = 0;
      }
      if (samples == 1 || sinceTurn >= SMOOTH_SPELL) {
        smoothSize = Math.max(smoothSize, Vectors.norm(before));
      }
      change = latest;
      before = sample.values();
      stride = Math.max(stride, Vectors.norm(latest));
      peak = Math.max(peak, Vectors.norm(before));
      range = Math.max(range, Math.sqrt(Vectors.squaredDistance(before, origin)));
    }
  }

  /** Whether the last step changed the port by more than a share of its largest size. */
  boolean exceeds(double share) {
    return stride > share * peak;
  }

  /** Whether the port changed its direction in the last step. */
  boolean turned() {
    return turned;
  }

  /** The largest distance from its first solved values. */
  double range() {
    return range;
  }

  /** Those values. */
  double[] origin() {
    return origin;
  }

  /**
   * Judges the last step, and gives the number of steps for which an unresolved oscillation has
   * grown, if it now rules the port.
   *
   * @param audible whether the step's change is more than noise
   */
  OptionalInt ringing(int step, boolean audible) {
    if (!audible) {
      growth.reset();
      return OptionalInt.empty();
    }
    boolean rose = growth.rose(step, stride, turned, 2);
    return rose
            && growth.lasting()
            && smoothSize > 0
            && stride > OUTGROWN * smoothSize
            && stride >= DOMINANT * range
        ? OptionalInt.of(growth.steps())
        : OptionalInt.empty();
  }

  /** Whether an unresolved oscillation has lasted, and makes up much of the port's range. */
  boolean ruledByRinging() {
    return unresolved >= LASTING && stride >= DOMINANT * DOMINANT * range;
  }

  /** Whether it has lasted, and spans half of the port's range in a sample. */
  boolean peaksInRinging() {
    return unresolved >= LASTING && stride >= DOMINANT * range;
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    state.put("origin", origin);
    state.put("change", change);
    state.put("scales", new double[] {range, peak, sinceTurn, samples, unresolved, smoothSize});
    growth.save(state);
    return state;
  }

  void restore(Map<String, double[]> state) {
    origin = SavedState.entry(state, "origin");
    change = SavedState.entry(state, "change");
    double[] scales = SavedState.entry(state, "scales", 6);
    range = scales[0];
    peak = scales[1];
    sinceTurn = (int) scales[2];
    samples = (int) scales[3];
    unresolved = (int) scales[4];
    smoothSize = scales[5];
    growth.restore(state);
  }
}

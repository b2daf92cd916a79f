package couplet.time;

import couplet.participant.ErrorEstimate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What each estimated error is relative to: the largest size that its field has had.
 *
 * <p>A field that grows from rest would be judged against next to nothing, and its steps could only
 * grow in proportion to the time since. So a field at a new high is credited with the size that its
 * growth will give it a short way ahead.
 */
final class ErrorScales {
  /** How far ahead, as a share of the run. */
  private static final double HORIZON = 0.02;

  private static final String PREFIX = "error-scale/";
  private static final Past AT_REST = new Past(0, 0, 0);

  private final double horizon;
  private final SortedMap<String, Past> parts = new TreeMap<>();

  /** The largest size so far, and the last one with its time. */
  private record Past(double peak, double size, double time) {}

  ErrorScales(double end) {
    horizon = HORIZON * end;
  }

  /** Whether no accepted step had an estimate. */
  boolean isEmpty() {
    return parts.isEmpty();
  }

  /**
   * The relative error of a trial that ends at a time; infinite if the estimate is not a number.
   */
  double relative(String participant, ErrorEstimate estimate, double time) {
    Past past = parts.getOrDefault(key(participant, estimate), AT_REST);
    double scale =
        estimate.size() <= past.peak()
            ? past.peak()
            : estimate.size() + horizon * (estimate.size() - past.size()) / (time - past.time());
    double relative = estimate.error() == 0 ? 0 : estimate.error() / scale;
    return relative >= 0 ? relative : Double.POSITIVE_INFINITY;
  }

  void accept(Map<String, List<ErrorEstimate>> estimates, double time) {
    estimates.forEach(
        (participant, own) ->
            own.forEach(
                estimate ->
                    parts.merge(
                        key(participant, estimate),
                        new Past(estimate.size(), estimate.size(), time),
                        (past, now) ->
                            new Past(Math.max(past.peak(), now.size()), now.size(), time))));
  }

  void save(Map<String, double[]> state) {
    parts.forEach(
        (key, past) -> state.put(key, new double[] {past.peak(), past.size(), past.time()}));
  }

  void restore(Map<String, double[]> state) {
    parts.clear();
    state.forEach(
        (key, saved) -> {
          if (key.startsWith(PREFIX)) {
            parts.put(key, new Past(saved[0], saved[1], saved[2]));
          }
        });
  }

  private static String key(String participant, ErrorEstimate estimate) {
    return PREFIX + participant + "/" + estimate.part();
  }
}

package couplet.time;

import couplet.participant.ErrorEstimate;
import couplet.state.SavedState;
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
  double relative(String part, ErrorEstimate estimate, double time) {
    Past past = parts.getOrDefault(part, AT_REST);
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
                        part(participant, estimate),
                        new Past(estimate.size(), estimate.size(), time),
                        (past, now) ->
                            new Past(Math.max(past.peak(), now.size()), now.size(), time))));
  }

  void save(Map<String, double[]> state) {
    parts.forEach(
        (part, past) -> {
          SavedState.put(state, "field-peaks/" + part, past.peak());
          SavedState.put(state, "field-sizes/" + part, past.size());
          SavedState.put(state, "field-times/" + part, past.time());
        });
  }

  void restore(Map<String, double[]> state) {
    parts.clear();
    for (String part : SavedState.part(state, "field-peaks").keySet()) {
      parts.put(
          part,
          new Past(
              SavedState.number(state, "field-peaks/" + part),
              SavedState.number(state, "field-sizes/" + part),
              SavedState.number(state, "field-times/" + part)));
    }
  }

  /** The name of an estimated part among those of all participants. */
  static String part(String participant, ErrorEstimate estimate) {
    return participant + "/" + estimate.part();
  }
}

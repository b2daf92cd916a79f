package couplet.compare;

import couplet.history.Series;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** How far the probes of one run are from those of another. */
final class Difference {
  private static final String TIME = "time";

  private Difference() {}

  /**
   * The largest difference at any time in any column, over the largest value of that column's probe
   * in the reference. A vector counts as one probe, so that a component that is zero does not blow
   * up round-off. Infinite if the runs lack a common column or end.
   */
  static double of(Map<String, double[]> run, Map<String, double[]> reference) {
    double[] times = Objects.requireNonNull(run.get(TIME));
    double[] referenceTimes = Objects.requireNonNull(reference.get(TIME));
    double end = referenceTimes[referenceTimes.length - 1];
    if (!run.keySet().containsAll(reference.keySet()) || times[times.length - 1] != end) {
      return Double.POSITIVE_INFINITY;
    }
    Map<String, Double> scales = new TreeMap<>();
    reference.forEach(
        (column, values) ->
            scales.merge(
                probe(column), Arrays.stream(values).map(Math::abs).max().orElse(0), Math::max));
    // The finer history is the one that is interpolated.
    double[] common = times.length <= referenceTimes.length ? times : referenceTimes;
    double largest = 0;
    for (Map.Entry<String, double[]> column : reference.entrySet()) {
      if (!column.getKey().equals(TIME)) {
        double scale = Objects.requireNonNull(scales.get(probe(column.getKey())));
        Series own = new Series(times, Objects.requireNonNull(run.get(column.getKey())));
        Series expected = new Series(referenceTimes, column.getValue());
        for (double time : common) {
          double gap = Math.abs(own.at(time) - expected.at(time));
          largest = Math.max(largest, scale == 0 ? gap : gap / scale);
        }
      }
    }
    return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
  }

  private static String probe(String column) {
    return column.replaceFirst("\\.[^.]*$", "");
  }
}

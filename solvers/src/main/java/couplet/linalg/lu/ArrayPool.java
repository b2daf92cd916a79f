package couplet.linalg.lu;

import java.util.ArrayList;
import java.util.List;

/** One thread's spare arrays, so that fronts reuse memory that is still in the cache. */
final class ArrayPool {
  private static final int MOST_SPARES = 24;

  /** A small front that waits for its parent must not hold on to a much larger array. */
  private static final int MOST_OVERSIZE = 3;

  private final List<double[]> spares = new ArrayList<>();

  /** Returns an array of at least this length, with any content. */
  double[] take(int length) {
    int best = -1;
    for (int i = 0; i < spares.size(); i++) {
      int spare = spares.get(i).length;
      if (spare >= length && (best < 0 || spare <= spares.get(best).length)) {
        best = i;
      }
    }
    if (best >= 0 && spares.get(best).length / MOST_OVERSIZE <= length) {
      return spares.remove(best);
    }
    // The new array supersedes the spares of nearly its size, which would otherwise pile up.
    spares.removeIf(spare -> spare.length < length && spare.length > 0.7 * length);
    return new double[Math.max(length, length + length / 8)];
  }

  void give(double[] array) {
    if (spares.size() == MOST_SPARES) {
      spares.remove(0);
    }
    spares.add(array);
  }
}

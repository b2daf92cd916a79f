package couplet.linalg;

import java.util.ArrayList;
import java.util.List;

/** One thread's spare arrays, so that fronts reuse memory that is still in the cache. */
final class ArrayPool {
  private static final int MOST_SPARES = 24;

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
    if (best >= 0) {
      return spares.remove(best);
    }
    // The new array supersedes the spares of nearly its size, which would otherwise pile up.
    spares.removeIf(spare -> spare.length > length / 2);
    return new double[Math.max(length, length + length / 8)];
  }

  void give(double[] array) {
    if (spares.size() == MOST_SPARES) {
      spares.remove(0);
    }
    spares.add(array);
  }
}

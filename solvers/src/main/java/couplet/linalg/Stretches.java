package couplet.linalg;

import java.util.ArrayList;
import java.util.List;

/**
 * Vector arithmetic over the fields in stretches that stay in the cache, on several threads. The
 * stretches fix the order of sums, so they ignore the number of threads.
 */
public final class Stretches {
  private static final int LENGTH = 2048;

  private final List<Stretch> stretches = new ArrayList<>();
  private final int fields;
  private final Workers workers;

  private record Stretch(int field, int from, int to) {}

  /** Takes where each field starts and ends, in pairs. */
  public Stretches(int[] bounds, Workers workers) {
    this.workers = workers;
    fields = bounds.length / 2;
    for (int field = 0; field < fields; field++) {
      for (int from = bounds[2 * field]; from < bounds[2 * field + 1]; from += LENGTH) {
        stretches.add(new Stretch(field, from, Math.min(from + LENGTH, bounds[2 * field + 1])));
      }
    }
  }

  /** The inner product of each of some vectors with another one, within each field. */
  public double[][] dots(List<double[]> vectors, double[] other) {
    double[][] parts = new double[stretches.size()][vectors.size()];
    workers.forEach(
        parts.length,
        (index, worker) -> {
          Stretch stretch = stretches.get(index);
          for (int k = 0; k < vectors.size(); k++) {
            parts[index][k] = Vectors.dot(vectors.get(k), other, stretch.from(), stretch.to());
          }
        });
    double[][] dots = new double[vectors.size()][fields];
    for (int index = 0; index < parts.length; index++) {
      for (int k = 0; k < dots.length; k++) {
        dots[k][stretches.get(index).field()] += parts[index][k];
      }
    }
    return dots;
  }

  /** Adds factor times a combination of vectors to a whole target, also outside the fields. */
  public void add(double[] target, double factor, double[] shares, List<double[]> vectors) {
    workers.forEach(
        (target.length + LENGTH - 1) / LENGTH,
        (index, worker) -> {
          int end = Math.min(target.length, (index + 1) * LENGTH);
          for (int k = 0; k < shares.length; k++) {
            double[] vector = vectors.get(k);
            double share = factor * shares[k];
            for (int i = index * LENGTH; i < end; i++) {
              target[i] += share * vector[i];
            }
          }
        });
  }
}

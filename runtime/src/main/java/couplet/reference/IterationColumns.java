package couplet.reference;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The run's own counts as two more columns: their means up to each row, named as in the summary.
 */
final class IterationColumns {
  private static final String ITERATIONS = "mean_iterations";
  private static final String LINEAR_ITERATIONS = "mean_linear_iterations";
  static final List<String> NAMES = List.of(ITERATIONS, LINEAR_ITERATIONS);

  private IterationColumns() {}

  /** The histories and these columns, given the counts of each step. A probe hides its namesake. */
  static Map<String, double[]> add(
      Map<String, double[]> histories, int[] iterations, int[] linearIterations) {
    int rows = Objects.requireNonNull(histories.get("time")).length;
    double[] means = new double[rows];
    double[] linearMeans = new double[rows];
    // In a transient run the first row comes before any step.
    int offset = rows - iterations.length;
    double sum = 0;
    double linearSum = 0;
    for (int step = 0; step < iterations.length; step++) {
      sum += iterations[step];
      linearSum += linearIterations[step];
      means[offset + step] = sum / (step + 1);
      linearMeans[offset + step] = linearSum == 0 ? 0 : linearSum / sum;
    }
    Map<String, double[]> all = new TreeMap<>(histories);
    all.putIfAbsent(ITERATIONS, means);
    all.putIfAbsent(LINEAR_ITERATIONS, linearMeans);
    return all;
  }
}

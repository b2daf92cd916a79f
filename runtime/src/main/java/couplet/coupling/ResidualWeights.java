package couplet.coupling;

import couplet.linalg.Vectors;
import couplet.state.SavedState;
import java.util.Arrays;
import java.util.Map;

/** The weights that a {@link Scaling} gives to the entries of a residual. */
final class ResidualWeights {
  /** Weights are renewed when the ratio of two has changed by this factor. */
  private static final double DRIFT = 2;

  private final Scaling scaling;

  /** Each port's mean share of the residual in the last accepted step that had any. */
  private double[] acceptedShares = new double[0];

  private double[] shareSums = new double[0];
  private int terms;
  private double[] limits = new double[0];
  private double[] divisors = new double[0];
  private double[] weights = new double[0];

  ResidualWeights(Scaling scaling) {
    this.scaling = scaling;
  }

  /** The sums start from the last step's mean, since a first residual may miss a port by chance. */
  void begin() {
    shareSums = acceptedShares.clone();
    terms = acceptedShares.length == 0 ? 0 : 1;
    divisors = new double[0];
  }

  /** Takes in an evaluation, and tells whether the weights are new, which outdates any factors. */
  boolean update(Iterate iterate) {
    double[] wanted =
        switch (scaling) {
          case NONE -> Arrays.stream(iterate.portEnds()).mapToDouble(end -> 1).toArray();
          case VALUE -> sizes(iterate);
          case RESIDUAL_SUM -> addShares(iterate);
        };
    if (wanted.length == divisors.length && !drifted(wanted)) {
      return false;
    }
    divisors = wanted;
    // A port that is zero throughout has no residual to weigh.
    weights =
        iterate.spread(
            Arrays.stream(wanted).map(size -> size >= Double.MIN_NORMAL ? 1 / size : 0).toArray());
    return true;
  }

  /** See {@link Weighing}. */
  void limitSizes(double[] next) {
    limits = next;
  }

  private double[] sizes(Iterate iterate) {
    double[] sizes = iterate.sizes();
    for (int port = 0; port < limits.length; port++) {
      sizes[port] = Math.min(sizes[port], limits[port]);
    }
    return sizes;
  }

  /** The shares are those of the relative residuals, so that they do not depend on the units. */
  private double[] addShares(Iterate iterate) {
    double[] norms = iterate.norms(iterate.residual());
    double[] sizes = sizes(iterate);
    Arrays.setAll(norms, port -> sizes[port] > 0 ? norms[port] / sizes[port] : 0);
    if (shareSums.length != norms.length) {
      shareSums = new double[norms.length];
    }
    double total = Vectors.norm(norms);
    if (total > 0) {
      Vectors.add(shareSums, 1 / total, norms);
      terms++;
    }
    return Vectors.weighted(sizes, shareSums);
  }

  private boolean drifted(double[] wanted) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int port = 0; port < wanted.length; port++) {
      if ((wanted[port] > 0) != (divisors[port] > 0)) {
        return true;
      }
      if (wanted[port] > 0) {
        least = Math.min(least, wanted[port] / divisors[port]);
        most = Math.max(most, wanted[port] / divisors[port]);
      }
    }
    return most > DRIFT * least;
  }

  /** One weight for each entry. */
  double[] values() {
    return weights;
  }

  void accept() {
    if (terms > 0) {
      acceptedShares = Arrays.stream(shareSums).map(sum -> sum / terms).toArray();
    }
  }

  void save(Map<String, double[]> state) {
    state.put("residual-shares", acceptedShares);
  }

  void restore(Map<String, double[]> state) {
    acceptedShares = SavedState.entry(state, "residual-shares");
  }
}

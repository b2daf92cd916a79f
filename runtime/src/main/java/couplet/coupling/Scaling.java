package couplet.coupling;

import couplet.linalg.Vectors;
import java.util.Arrays;

/** Weights for the entries of a residual, so that ports in different units count alike. */
@FunctionalInterface
interface Scaling {
  /** Every entry counts as it is. */
  Scaling NONE =
      iterate -> {
        double[] weights = new double[iterate.guess().length];
        Arrays.fill(weights, 1);
        return weights;
      };

  /** Each port is divided by the size of its values. A port of zeros has no residual to weigh. */
  Scaling VALUE =
      iterate -> {
        double[] weights = new double[iterate.guess().length];
        int start = 0;
        for (int end : iterate.portEnds()) {
          double size =
              Math.max(
                  Vectors.norm(Arrays.copyOfRange(iterate.output(), start, end)),
                  Vectors.norm(Arrays.copyOfRange(iterate.guess(), start, end)));
          Arrays.fill(weights, start, end, size > 0 ? 1 / size : 0);
          start = end;
        }
        return weights;
      };

  /** One weight for each entry. */
  double[] weights(Iterate iterate);
}

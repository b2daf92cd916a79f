package couplet.coupling;

import static org.apiguardian.api.API.Status.STABLE;

import couplet.participant.Step;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apiguardian.api.API;

/**
 * Finds the fixed point of a map from its evaluations, step after step. The length of the vectors
 * is the same throughout a step, but may differ in the next one.
 */
@API(status = STABLE)
public interface Accelerator {
  /** Opens a step. Whatever was learnt since the last {@link #accept} must be forgotten. */
  default void begin(Step step) {}

  /** The next guess, after an evaluation that has not converged. */
  double[] next(Iterate iterate);

  /** Closes a step with its converged evaluation, which {@link #next} has not seen. */
  default void accept(Iterate iterate) {}

  /** What was learnt in the accepted steps. */
  default SortedMap<String, double[]> save() {
    return new TreeMap<>();
  }

  /** Goes back to a saved state. */
  default void restore(Map<String, double[]> state) {}
}

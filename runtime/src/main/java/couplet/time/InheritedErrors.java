package couplet.time;

import couplet.state.SavedState;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Tells the error that a step makes from one that it inherits, and which no shorter step removes.
 *
 * <p>A field that follows the derivative of an input, as an incompressible flow does its wall,
 * carries the error of that derivative, which is of one order less than a step's own. The estimate
 * sees it whenever the step size changes, and the more, the more the step is cut. Repeats would go
 * on until the step is tiny, and the jump over that step would be a spike in the field's rate, or
 * in a force.
 *
 * <p>So an error counts as inherited if a repeat gains less than half its order. For a few steps
 * its part may then have the error that the run gathers anyway: tolerance^(order / (order + 1)).
 */
final class InheritedErrors {
  /** A change of size is in a two-step derivative twice, and then in three steps of history. */
  private static final int SETTLING_STEPS = 5;

  private static final String SAVED = "settling-steps";

  /** By part, for how many more steps its errors count as inherited. */
  private final SortedMap<String, Integer> settling = new TreeMap<>();

  /** By part, the last try at the step in hand. */
  private final SortedMap<String, Try> tries = new TreeMap<>();

  private record Try(double size, double error, boolean inherited) {}

  /** Notes the relative error of a part in a try, and gives the tolerance that holds for it. */
  double tolerance(String part, int order, double size, double error, double usual) {
    Try longer = tries.get(part);
    boolean inherited =
        longer != null
            && error > usual
            && error > longer.error() * StrictMath.pow(size / longer.size(), (order + 1) / 2.0);
    double loose = StrictMath.pow(usual, order / (order + 1.0));
    tries.put(part, new Try(size, error, inherited && error <= loose));
    return (inherited || settling.containsKey(part)) && error <= loose ? loose : usual;
  }

  /** Whether the step size should rest, so that some part's estimate recovers. */
  boolean settling() {
    return !settling.isEmpty();
  }

  /** Ends a step with its last try. */
  void accept() {
    tries.forEach(
        (part, last) -> {
          if (last.inherited()) {
            settling.put(part, SETTLING_STEPS);
          }
        });
    tries.clear();
    settling.replaceAll((part, steps) -> steps - 1);
    settling.values().removeIf(steps -> steps == 0);
  }

  void save(Map<String, double[]> state) {
    settling.forEach((part, steps) -> SavedState.put(state, SAVED + "/" + part, steps));
  }

  void restore(Map<String, double[]> state) {
    tries.clear();
    settling.clear();
    for (String part : SavedState.part(state, SAVED).keySet()) {
      settling.put(part, (int) SavedState.number(state, SAVED + "/" + part));
    }
  }
}

package couplet.coupling;

import couplet.linalg.Vectors;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Relaxation whose factor follows the last two residuals (Irons and Tuck, 1969). */
final class Aitken implements Accelerator, Weighing {
  private final double firstFactor;
  private final ResidualWeights weights;
  private double acceptedFactor;
  private double factor;
  private @Nullable Iterate previous;

  Aitken(double firstFactor, Scaling scaling) {
    this.firstFactor = firstFactor;
    weights = new ResidualWeights(scaling);
    acceptedFactor = firstFactor;
    factor = firstFactor;
  }

  @Override
  public void begin(Step step) {
    previous = null;
    weights.begin();
    factor = Math.copySign(Math.min(firstFactor, Math.abs(acceptedFactor)), acceptedFactor);
  }

  @Override
  public void limitSizes(double[] limits) {
    weights.limitSizes(limits);
  }

  @Override
  public double[] next(Iterate iterate) {
    weights.update(iterate);
    if (previous != null) {
      factor = updated(previous, iterate);
    }
    previous = iterate;
    return Vectors.sum(iterate.guess(), factor, iterate.residual());
  }

  /** The new factor is -factor (r_old . dr) / (dr . dr); one of zero would never move again. */
  private double updated(Iterate older, Iterate newer) {
    Optional<Secant> secant = Secant.between(older, newer);
    if (secant.isEmpty()) {
      return firstFactor;
    }
    double[] change = Vectors.weighted(weights.values(), secant.get().residual());
    double updated =
        -factor
            * Vectors.dot(Vectors.weighted(weights.values(), older.residual()), change)
            / Vectors.dot(change, change);
    return Double.isFinite(updated) && updated != 0 ? updated : firstFactor;
  }

  @Override
  public void accept(Iterate iterate) {
    acceptedFactor = factor;
    weights.accept();
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state =
        new TreeMap<>(Map.of("factor", new double[] {acceptedFactor}));
    weights.save(state);
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    acceptedFactor = SavedState.number(state, "factor");
    weights.restore(state);
  }
}

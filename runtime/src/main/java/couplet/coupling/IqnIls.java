package couplet.coupling;

import java.util.List;
import java.util.stream.Stream;

/**
 * One least-squares problem over the secants of this step and of some earlier ones (Degroote, Bathe
 * and Vierendeels, 2009). With the changes V of the residual and W of the output, the model is W
 * V+.
 */
final class IqnIls implements SecantModel {
  private final FilteredQr factors;
  private final int reuse;

  private IqnIls(FilteredQr factors, int reuse) {
    this.factors = factors;
    this.reuse = reuse;
  }

  /** The method that keeps the secants of {@code reuse} earlier steps. */
  static SecantModel.Factory factory(ColumnFilter filter, int reuse) {
    return (current, history, weights) ->
        new IqnIls(
            new FilteredQr(
                Stream.concat(current.stream(), history.stream()).toList(), weights, filter),
            reuse);
  }

  @Override
  public void add(Secant secant) {
    factors.add(secant);
  }

  @Override
  public boolean isEmpty() {
    return factors.kept().isEmpty();
  }

  @Override
  public double[] outputChange(double[] residualChange) {
    return factors.nearest(residualChange).output();
  }

  @Override
  public List<Secant> history() {
    return factors.kept().stream()
        .filter(secant -> secant.age() < reuse)
        .map(Secant::aged)
        .toList();
  }
}

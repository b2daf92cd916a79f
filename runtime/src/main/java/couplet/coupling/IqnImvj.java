package couplet.coupling;

import couplet.linalg.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The least change to the last step's model that fits this step's secants: J = W V+ + J_old (I - V
 * V+) (Bogaers, Kok, Reddy and Franz, 2014; Lindner, Mehl, Scheufele and Uekermann, 2015).
 *
 * <p>J is never formed. It is kept as pairs (q, J q) for an orthonormal basis of the directions
 * that it has seen, the most recently seen first. That is exact until there are more directions
 * than the filter has columns; those unseen for longest are then forgotten.
 */
final class IqnImvj implements SecantModel {
  /**
   * Any direction above round-off is kept: J_old acts on it, so no noise is divided by its size.
   */
  private static final double NEW_DIRECTION = 1e-9;

  /**
   * The QR2 limit for a secant to outlive its step. Nearly dependent ones magnify the map's
   * nonlinearity, and no later filter could take that out of J again.
   */
  private static final double LASTING_SECANT = 1e-2;

  private final double[] weights;
  private final ColumnFilter directions;
  private final FilteredQr current;
  private final FilteredQr old;

  private IqnImvj(
      ColumnFilter filter, List<Secant> secants, List<Secant> history, double[] weights) {
    this.weights = weights;
    directions = new ColumnFilter(ColumnFilter.Kind.QR2, NEW_DIRECTION, filter.maxColumns());
    current = new FilteredQr(secants, weights, filter);
    old = new FilteredQr(history, weights, directions);
  }

  static SecantModel.Factory factory(ColumnFilter filter) {
    return (current, history, weights) -> new IqnImvj(filter, current, history, weights);
  }

  @Override
  public void add(Secant secant) {
    current.add(secant);
  }

  @Override
  public boolean isEmpty() {
    return current.kept().isEmpty() && old.kept().isEmpty();
  }

  @Override
  public double[] outputChange(double[] residualChange) {
    return outputChange(current, residualChange);
  }

  private double[] outputChange(FilteredQr secants, double[] residualChange) {
    Secant seen = secants.nearest(residualChange);
    Secant rest = old.nearest(Vectors.minus(residualChange, seen.residual()));
    return Vectors.sum(seen.output(), 1, rest.output());
  }

  @Override
  public List<Secant> history() {
    ColumnFilter lasting =
        new ColumnFilter(ColumnFilter.Kind.QR2, LASTING_SECANT, directions.maxColumns());
    FilteredQr trusted = new FilteredQr(current.kept(), weights, lasting);
    FilteredQr both =
        new FilteredQr(
            Stream.concat(trusted.kept().stream(), old.kept().stream()).toList(),
            weights,
            directions);
    return IntStream.range(0, both.kept().size())
        .mapToObj(both::direction)
        .map(direction -> new Secant(direction, outputChange(trusted, direction), 1))
        .toList();
  }
}

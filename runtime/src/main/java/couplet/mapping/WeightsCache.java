package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The weights between the ports of one run. A mapping is set up once for a pair of grids, and
 * conservative data take its transpose, which conserves their sum and their work.
 */
public final class WeightsCache {
  private static final double ROW_SUM_TOLERANCE = 1e-8;

  private final List<Known> known = new ArrayList<>();

  private record Known(Mapping mapping, Grid source, Grid target, SparseMatrix weights) {}

  /**
   * The weights over points from one port to another of the same kind.
   *
   * @throws InputException if the grids do not fit
   */
  public SparseMatrix between(Mapping mapping, Port sender, Port receiver) {
    Mapping method = DeclaredMapping.methodOf(mapping);
    boolean consistent = sender.kind() == Port.Kind.CONSISTENT;
    try {
      return consistent
          ? weights(method, sender.grid(), receiver.grid())
          : weights(method, receiver.grid(), sender.grid()).transposed();
    } catch (InputException misfit) {
      throw new InputException(
          misfit.getMessage()
              + (consistent
                  ? "\nThe source is the sending side."
                  : "\nThe source is the receiving side, as these data are conservative."),
          misfit);
    }
  }

  private SparseMatrix weights(Mapping mapping, Grid source, Grid target) {
    for (Known earlier : known) {
      if (earlier.mapping().equals(mapping)
          && same(earlier.source(), source)
          && same(earlier.target(), target)) {
        return earlier.weights();
      }
    }
    SparseMatrix weights = mapping.weights(source, target);
    check(mapping, weights, source, target);
    known.add(new Known(mapping, source, target, weights));
    return weights;
  }

  private static void check(Mapping mapping, SparseMatrix weights, Grid source, Grid target) {
    String subject = "the mapping \"" + mapping.name() + "\" gave ";
    if (weights.rows() != target.pointCount() || weights.columns() != source.pointCount()) {
      throw new InputException(
          subject
              + weights.rows()
              + " by "
              + weights.columns()
              + " weights. It must give a row for each of the target's "
              + target.pointCount()
              + " points, and a column for each of the source's "
              + source.pointCount()
              + ".");
    }
    for (int row = 0; row < weights.rows(); row++) {
      double sum =
          Arrays.stream(weights.values(), weights.rowStart()[row], weights.rowStart()[row + 1])
              .sum();
      if (!(Math.abs(sum - 1) <= ROW_SUM_TOLERANCE)) {
        throw new InputException(
            subject
                + "weights that sum to "
                + sum
                + " for the target's point at "
                + Arrays.toString(target.point(row))
                + ". They must sum to 1, or a constant would not stay constant.");
      }
    }
  }

  private static boolean same(Grid one, Grid other) {
    return one.dimension() == other.dimension()
        && Arrays.equals(one.coordinates(), other.coordinates())
        && Arrays.equals(one.types(), other.types())
        && Arrays.deepEquals(one.cells(), other.cells());
  }
}

package couplet.transport;

import couplet.fem.LinearSolver;
import couplet.fem.NodalSpace;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.multigrid.Multigrid;
import couplet.multigrid.Nodes;
import couplet.participant.Settings;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Multigrid for a temperature.
 *
 * @param tests the free directions
 */
record HeatInverse(Settings settings, NodalSpace space, SparseMatrix tests, Workers workers) {
  private static final int BREAK_EVEN = 20_000;

  /** The cycle for a Jacobian, or nothing if that is to be factored. */
  Optional<UnaryOperator<double[]>> of(SparseMatrix jacobian) {
    int dimension = space.dimension();
    if (!LinearSolver.multigrid(settings, dimension, jacobian.rows(), BREAK_EVEN)) {
      return Optional.empty();
    }
    double[] places = space.grid().coordinates();
    Nodes nodes = Nodes.shifting(dimension, places, 1);
    return Optional.of(Multigrid.inverse(jacobian, tests, nodes, workers));
  }
}

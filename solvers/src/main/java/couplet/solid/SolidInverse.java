package couplet.solid;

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
 * Multigrid for a solid, with its rigid motions on every level.
 *
 * @param tests the free directions
 */
record SolidInverse(Settings settings, NodalSpace space, SparseMatrix tests, Workers workers) {
  /** The cycle for a Jacobian, or nothing if that is to be factored. */
  Optional<UnaryOperator<double[]>> of(SparseMatrix jacobian) {
    int dimension = space.dimension();
    if (!LinearSolver.multigrid(settings, dimension, jacobian.rows(), LinearSolver.BREAK_EVEN)) {
      return Optional.empty();
    }
    double[] places = space.grid().coordinates();
    Nodes nodes = Nodes.rigid(dimension, places);
    return Optional.of(Multigrid.inverse(jacobian, tests, nodes, workers));
  }
}

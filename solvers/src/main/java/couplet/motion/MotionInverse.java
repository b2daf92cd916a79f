package couplet.motion;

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
 * Multigrid for a mesh. Harmonic motion stays one Laplacian for each axis on every level.
 *
 * @param tests the free directions
 */
record MotionInverse(Settings settings, NodalSpace space, SparseMatrix tests, Workers workers) {
  /** The cycle for a Jacobian, or nothing if that is to be factored. */
  Optional<UnaryOperator<double[]>> of(SparseMatrix jacobian) {
    int dimension = space.dimension();
    if (!LinearSolver.multigrid(settings, dimension, jacobian.rows(), LinearSolver.BREAK_EVEN)) {
      return Optional.empty();
    }
    double[] places = space.grid().coordinates();
    Nodes nodes =
        settings.get(MotionType.METHOD).equals("harmonic")
            ? Nodes.shifting(dimension, places, dimension)
            : Nodes.rigid(dimension, places);
    return Optional.of(Multigrid.inverse(jacobian, tests, nodes, workers));
  }
}

package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.multigrid.Multigrid;
import couplet.multigrid.Nodes;
import couplet.participant.Grid;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Multigrid for one field on the nodes of a space, where {@link LinearSolver} chooses it.
 *
 * @param breakEven as for {@link LinearSolver#multigrid}
 * @param modes gives the motions that every level must hold, such as the rigid ones
 * @param tests the free directions
 */
public record NodalInverse(
    Settings settings,
    int breakEven,
    Grid grid,
    Function<Grid, Nodes> modes,
    SparseMatrix tests,
    Workers workers) {

  /**
   * The cycle for a Jacobian, or nothing if that is to be factored. On a thin wall a good cycle
   * raises the residual while it shrinks the error, so it is judged leniently.
   */
  public Optional<UnaryOperator<double[]>> of(SparseMatrix jacobian) {
    return LinearSolver.multigrid(settings, grid.dimension(), jacobian.rows(), breakEven)
        ? Optional.of(
            LinearSolver.offer(
                    settings,
                    List.of(() -> Multigrid.inverse(jacobian, tests, modes.apply(grid), workers)),
                    "")
                .lenient())
        : Optional.empty();
  }
}

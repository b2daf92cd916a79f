package couplet.monolithic;

import couplet.coupling.scheme.CouplingPlan;
import couplet.linalg.Workers;
import couplet.nonlinear.Newton;
import couplet.nonlinear.NewtonFailure;
import couplet.participant.NumericalException;
import couplet.participant.Step;
import org.jspecify.annotations.Nullable;

/** Solves steps with factors of the coupled Jacobian, which it keeps for as long as they pay. */
final class DirectSolver implements CoupledSolver {
  private final CouplingPlan plan;
  private final Network network;
  private final Team team;
  private final Workers workers;
  private @Nullable Kept kept;

  private record Kept(DirectSystem system, Newton newton) {}

  DirectSolver(CouplingPlan plan, Network network, Team team, Workers workers) {
    this.plan = plan;
    this.network = network;
    this.team = team;
    this.workers = workers;
  }

  @Override
  public Solved solve(Step step) {
    try {
      CoupledResidual attempt = new CoupledResidual(network, team, step, true);
      if (kept == null) {
        DirectSystem system = new DirectSystem(network, team, attempt, workers);
        kept = new Kept(system, new Newton(system, plan.maxIterations(), workers));
      }
      Newton.Root root =
          kept.newton()
              .solve(
                  kept.system().begin(attempt), plan.convergence().tolerance(), true, step.size());
      return new Solved(root.iterations(), root.residual());
    } catch (NewtonFailure failure) {
      throw new NumericalException(failure.explanation(), failure);
    }
  }

  /** The analysis stays: made again, it would be the same bytes. */
  @Override
  public void reset() {
    if (kept != null) {
      kept.newton().reset();
      kept.system().forget();
    }
  }
}

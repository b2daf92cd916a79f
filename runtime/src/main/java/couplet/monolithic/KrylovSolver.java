package couplet.monolithic;

import couplet.coupling.scheme.CouplingPlan;
import couplet.nonlinear.Corrections;
import couplet.nonlinear.FieldScales;
import couplet.nonlinear.NewtonFailure;
import couplet.participant.NumericalException;
import couplet.participant.Step;

/**
 * Solves steps by an inexact Newton method and flexible GMRES. Matrices and vectors stay with their
 * participants; only port data and scalars travel.
 */
final class KrylovSolver implements CoupledSolver {
  private final CouplingPlan plan;
  private final Network network;
  private final Team team;
  private Renewal renewal = new Renewal();
  private FieldScales fields = new FieldScales();
  private Leverage leverage = new Leverage();

  KrylovSolver(CouplingPlan plan, Network network, Team team) {
    this.plan = plan;
    this.network = network;
    this.team = team;
  }

  @Override
  public Solved solve(Step step) {
    fields.begin(step.size());
    try {
      CoupledResidual attempt = new CoupledResidual(network, team, step, false);
      SpreadVectors vectors = new SpreadVectors(network, team, attempt);
      SpreadSystem system = new SpreadSystem(network, attempt, vectors);
      Corrector corrector =
          new Corrector(
              plan.krylov().orElseThrow(),
              network,
              attempt,
              vectors,
              system,
              renewal,
              fields,
              leverage);
      Corrections corrections =
          new Corrections(plan.maxIterations(), plan.convergence().tolerance());
      return new InexactNewton(vectors, system, corrector, corrections).solve(step.steady());
    } catch (NewtonFailure failure) {
      reset();
      throw new NumericalException(failure.explanation(), failure);
    }
  }

  /**
   * The participants drop their inverses in the next solve. Those of linear ones stay: made again,
   * they would be the same bytes.
   */
  @Override
  public void reset() {
    renewal = new Renewal();
    fields = new FieldScales();
    leverage = new Leverage();
  }
}

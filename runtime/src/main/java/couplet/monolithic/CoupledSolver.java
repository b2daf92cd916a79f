package couplet.monolithic;

import couplet.coupling.scheme.CouplingPlan;
import couplet.linalg.Workers;
import couplet.participant.NumericalException;
import couplet.participant.Step;
import couplet.proto.v1.Wiring;

/** Solves the steps of a monolithic run. All that it keeps between steps are caches. */
public interface CoupledSolver {
  /**
   * What a solve took.
   *
   * @param residual the estimated error that is left, relative to the unknowns
   * @param linearIterations of GMRES, in all Newton iterations together
   */
  record Solved(int iterations, double residual, int linearIterations) {
    Solved(int iterations, double residual) {
      this(iterations, residual, 0);
    }
  }

  /** The solver that a scenario asks for. */
  static CoupledSolver of(CouplingPlan plan, Wiring wiring, Team team, Workers workers) {
    Network network = new Network(plan.order(), wiring);
    return plan.krylov().isPresent()
        ? new KrylovSolver(plan, network, team)
        : new DirectSolver(plan, network, team, workers);
  }

  /**
   * Leaves the solution of a step as every participant's trial.
   *
   * @throws NumericalException if there is none to be had at this step size
   */
  Solved solve(Step step);

  /** Drops the caches, so that what follows depends on the participants' states alone. */
  void reset();
}

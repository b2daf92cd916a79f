package couplet.coupling.scheme;

import couplet.coupling.Accelerator;
import couplet.coupling.Accelerators;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.exchange.Stages;
import couplet.coupling.predictor.Predictor;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * How a scenario's participants are coupled. It is immutable.
 *
 * @param graph the exchanges
 * @param order of all participants, in which they are initialised and a serial scheme solves them
 * @param scheme how a step is solved
 * @param convergence when a step is solved
 * @param maxIterations when a step has failed
 * @param accuracy the relative error that a participant's outputs may have
 * @param interpolationDegree of the inputs in time
 * @param predictor the source of a step's first guess
 * @param accelerator builds the source of its later guesses
 * @param krylov how a monolithic run solves its linear equations; empty for direct factors
 * @param settings the {@code coupling} block, for warnings and the edition of its defaults
 * @param rippling the participants whose loads are right only as means over two steps
 */
public record CouplingPlan(
    ExchangeGraph graph,
    List<String> order,
    SchemeType scheme,
    Convergence convergence,
    int maxIterations,
    double accuracy,
    int interpolationDegree,
    Predictor predictor,
    Supplier<Accelerator> accelerator,
    Optional<KrylovPlan> krylov,
    Settings settings,
    Set<String> rippling) {
  /** The same plan, for a run in which these participants send loads with a ripple. */
  public CouplingPlan withRippling(Set<String> senders) {
    return new CouplingPlan(
        graph,
        order,
        scheme,
        convergence,
        maxIterations,
        accuracy,
        interpolationDegree,
        predictor,
        accelerator,
        krylov,
        settings,
        senders);
  }

  /** What to advise if the coupling fails. */
  public Remedies remedies() {
    return new Remedies(
        scheme, settings.get(Accelerators.KEY).get(Accelerators.typeKey()), predictor);
  }

  /** The order of solves. */
  public Stages stages() {
    return scheme.stages(graph, order);
  }

  /** Whether one Newton iteration solves all participants. */
  public boolean monolithic() {
    return scheme == SchemeType.MONOLITHIC;
  }

  /** A new state machine for the supervisor of a partitioned run. */
  public Scheme newScheme() {
    Scheme sweeps = scheme.explicit() ? new ExplicitScheme(this) : new ImplicitScheme(this);
    return predictor.usesRates() ? new RatesFirst(sweeps, order) : sweeps;
  }
}

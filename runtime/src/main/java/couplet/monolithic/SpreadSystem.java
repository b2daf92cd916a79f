package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import couplet.linalg.Vectors;
import couplet.nonlinear.NewtonFailure;
import couplet.proto.v1.Place;
import couplet.proto.v1.VectorOperation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The coupled equations and their exact Jacobian, with the matrices left where they are made. */
final class SpreadSystem {
  private final Network network;
  private final CoupledResidual attempt;
  private final Schedule schedule;
  private final SpreadVectors vectors;

  SpreadSystem(Network network, CoupledResidual attempt, SpreadVectors vectors) {
    this.network = network;
    this.attempt = attempt;
    this.vectors = vectors;
    schedule = attempt.schedule();
  }

  /**
   * Makes a vector every participant's trial, and keeps its residual.
   *
   * @param loadShare of the follower loads
   * @throws NewtonFailure if the unknowns are impossible
   */
  void evaluate(int unknowns, double loadShare) {
    attempt.scaleFollowerLoads(loadShare);
    vectors.flush();
    attempt
        .evaluate(
            name -> Place.newBuilder().setVector(unknowns).build(),
            loop -> vectors.loop(loop).get(unknowns))
        .loops()
        .forEach((loop, gap) -> vectors.loop(loop).put(Slots.RESIDUAL, gap));
    vectors.queueForAll(VectorOperation.newBuilder().setKeepResidual(Slots.RESIDUAL));
  }

  /**
   * Takes the derivatives at the trial. Returns the cost in iterations of the inverses that were
   * built, which is zero if all the old ones stay.
   */
  double differentiate(boolean renew, boolean forget) {
    for (String name : network.participants()) {
      vectors.queue(
          name,
          VectorOperation.newBuilder()
              .setDifferentiate(
                  VectorOperation.Differentiate.newBuilder()
                      .addAllInputs(network.inputs(name).keySet())
                      .setRenew(renew)
                      .setForget(forget)));
    }
    return vectors.flush().values().stream()
        .mapToDouble(reply -> reply.getScalars(0))
        .max()
        .orElse(0);
  }

  /** Overwrites the participants' parts of a vector with their present unknowns. */
  void keepPresent(int target) {
    vectors.flush();
    attempt.atPresent(
        instant -> {
          vectors.queueForAll(VectorOperation.newBuilder().setKeepUnknowns(target));
          vectors.flush();
        });
  }

  /** target = J source, by the chain rule in the order in which the residual is evaluated. */
  void multiply(int target, int source) {
    PortChanges changes = new PortChanges(network);
    for (String name : schedule.senders()) {
      vectors.queue(
          name,
          VectorOperation.newBuilder()
              .setEmit(
                  VectorOperation.Apply.newBuilder()
                      .setSource(source)
                      .addAllOutputs(outputs(name, true))));
    }
    if (!schedule.senders().isEmpty()) {
      changes.take(vectors.flush());
    }
    Function<PortId, Optional<double[]>> change =
        input ->
            schedule.loops().contains(input)
                ? Optional.of(vectors.loop(input).get(source))
                : changes.gather(input);
    for (List<String> stage : schedule.stages()) {
      for (String name : stage) {
        vectors.queue(
            name,
            VectorOperation.newBuilder()
                .setMultiply(
                    VectorOperation.Apply.newBuilder()
                        .setSource(source)
                        .setTarget(target)
                        .addAllInputs(changes.inputs(name, change))
                        .addAllOutputs(outputs(name, false))));
      }
      if (stage.stream().anyMatch(name -> !outputs(name, false).isEmpty())) {
        changes.take(vectors.flush());
      }
    }
    for (PortId input : schedule.loops()) {
      double[] own = vectors.loop(input).get(source);
      vectors
          .loop(input)
          .put(target, changes.gather(input).map(given -> Vectors.minus(own, given)).orElse(own));
    }
  }

  /** A participant's outputs that depend on its unknowns alone, or the others. */
  private List<String> outputs(String name, boolean direct) {
    return PortChanges.feeding(network, name, network.participants()).stream()
        .filter(port -> attempt.direct(new PortId(name, port)) == direct)
        .toList();
  }
}

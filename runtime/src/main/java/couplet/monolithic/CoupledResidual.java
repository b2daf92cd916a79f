package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import couplet.linalg.Vectors;
import couplet.nonlinear.NonlinearSystem;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.proto.v1.Begin;
import couplet.proto.v1.Begun;
import couplet.proto.v1.Evaluate;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.NewtonRequest;
import couplet.proto.v1.Place;
import couplet.wire.StepCodec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Evaluates all participants in one step, each with the inputs that the others' unknowns give it.
 */
final class CoupledResidual {
  private final Network network;
  private final Team team;
  private final Step step;
  private final boolean bulk;
  private double loadShare = 1;
  private final SortedMap<String, Begun> begun = new TreeMap<>();
  private final Schedule schedule;
  private final Set<PortId> directOutputs;
  private final Map<PortId, Sample> outputs = new TreeMap<>();

  /**
   * When in the step each input on a loop holds. Its sender tells that only once it is evaluated.
   */
  private final Map<PortId, Double> loopTimes = new TreeMap<>();

  /**
   * The residual of the coupled equations.
   *
   * @param replies of each participant to its evaluation
   * @param loops for each input on a loop, its value less what its senders give
   */
  record Value(SortedMap<String, NewtonReply> replies, SortedMap<PortId, double[]> loops) {}

  /**
   * Opens an attempt at a step.
   *
   * @param bulk whether unknowns and residuals travel
   */
  CoupledResidual(Network network, Team team, Step step, boolean bulk) {
    this.network = network;
    this.team = team;
    this.step = step;
    this.bulk = bulk;
    SortedMap<String, NewtonReply> replies = open(bulk);
    replies.forEach((name, reply) -> begun.put(name, reply.getBegun()));
    take(replies);
    directOutputs = new TreeSet<>(outputs.keySet());
    schedule = Schedule.of(network, directOutputs);
    schedule.loops().forEach(input -> loopTimes.put(input, step.end()));
  }

  /** Sets the share of their follower loads that the participants take in later evaluations. */
  void scaleFollowerLoads(double share) {
    loadShare = share;
  }

  Schedule schedule() {
    return schedule;
  }

  /**
   * Does something while the participants' unknowns are those of the present state, and opens the
   * step again.
   */
  void atPresent(Consumer<CoupledResidual> action) {
    double share = NonlinearSystem.INSTANT;
    action.accept(
        new CoupledResidual(
            network, team, new Step(step.start(), step.at(share), share * step.size()), bulk));
    open(false);
  }

  private SortedMap<String, NewtonReply> open(boolean sendUnknowns) {
    return team.call(
        network.participants(),
        name ->
            NewtonRequest.newBuilder()
                .setBegin(
                    Begin.newBuilder()
                        .setStep(StepCodec.encode(step))
                        .setSendUnknowns(sendUnknowns)));
  }

  /** Whether an output depends on its participant's unknowns alone. */
  boolean direct(PortId output) {
    return directOutputs.contains(output);
  }

  /** What a participant said when the attempt was opened. */
  Begun begun(String participant) {
    return Objects.requireNonNull(begun.get(participant));
  }

  /** The first guess of an input on a loop: its committed value. */
  double[] guess(PortId input) {
    return Objects.requireNonNull(
            StepCodec.decode(begun(input.participant()).getInputsList()).get(input.port()))
        .get(0)
        .values();
  }

  /**
   * Evaluates the equations, and makes the point every participant's trial.
   *
   * @param places sets each participant's unknowns
   * @param loops gives the value of each input on a loop
   */
  Value evaluate(Function<String, Place> places, Function<PortId, double[]> loops) {
    take(
        team.call(
            schedule.senders(), name -> NewtonRequest.newBuilder().setPlace(places.apply(name))));
    SortedMap<String, NewtonReply> replies = new TreeMap<>();
    for (List<String> stage : schedule.stages()) {
      SortedMap<String, NewtonReply> own = team.call(stage, name -> request(name, places, loops));
      take(own);
      replies.putAll(own);
    }
    SortedMap<PortId, double[]> gaps = new TreeMap<>();
    Map<PortId, Double> assumed = new TreeMap<>(loopTimes);
    for (PortId input : schedule.loops()) {
      Sample given = network.gather(input, outputs);
      loopTimes.put(input, given.time());
      gaps.put(input, Vectors.minus(loops.apply(input), given.values()));
    }
    return assumed.equals(loopTimes) ? new Value(replies, gaps) : evaluate(places, loops);
  }

  private NewtonRequest.Builder request(
      String name, Function<String, Place> places, Function<PortId, double[]> loops) {
    SortedMap<String, List<Sample>> inputs = new TreeMap<>();
    for (String port : network.inputs(name).keySet()) {
      PortId input = new PortId(name, port);
      Double time = loopTimes.get(input);
      inputs.put(
          port,
          List.of(
              time == null
                  ? network.gather(input, outputs)
                  : new Sample(time, loops.apply(input))));
    }
    Evaluate.Builder evaluate =
        Evaluate.newBuilder().addAllInputs(StepCodec.encode(inputs)).setSendResidual(bulk);
    if (loadShare != 1) {
      evaluate.setLoadShare(loadShare);
    }
    return NewtonRequest.newBuilder()
        .setEvaluate(
            schedule.senders().contains(name) ? evaluate : evaluate.setPlace(places.apply(name)));
  }

  private void take(Map<String, NewtonReply> replies) {
    replies.forEach(
        (name, reply) ->
            StepCodec.decode(reply.getOutputsList())
                .forEach((port, samples) -> outputs.put(new PortId(name, port), samples.get(0))));
  }
}

package couplet.monolithic;

import couplet.coupling.host.ParticipantHost;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.participant.Linearisable;
import couplet.participant.NumericalException;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.proto.v1.Begin;
import couplet.proto.v1.Begun;
import couplet.proto.v1.Evaluate;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.NewtonRequest;
import couplet.proto.v1.Place;
import couplet.wire.Bytes;
import couplet.wire.StepCodec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** A participant's side of the coupled solve. */
public final class LinearisedHost {
  private final ParticipantHost host;
  private final Linearisable participant;
  private final KrylovHost krylov;
  private double[] residual = new double[0];
  private Step step = Step.STEADY;
  private double[] unknowns = new double[0];
  private Set<String> directOutputs = Set.of();

  /** Serves a hosted participant, which must be linearisable. */
  public LinearisedHost(ParticipantHost host, Workers workers) {
    this.host = host;
    participant = (Linearisable) host.participant();
    krylov = new KrylovHost(participant, workers);
  }

  /**
   * Serves a request.
   *
   * @throws NumericalException if the unknowns or inputs are impossible
   */
  public NewtonReply.Builder serve(NewtonRequest request) {
    return switch (request.getBodyCase()) {
      case BEGIN -> begin(request.getBegin());
      case PLACE -> {
        place(request.getPlace());
        yield withDirectOutputs();
      }
      case EVALUATE -> evaluate(request.getEvaluate());
      case LINEARISE ->
          NewtonReply.newBuilder()
              .addAllDerivatives(
                  Derivatives.encode(
                      participant.linearise(
                          new TreeSet<>(request.getLinearise().getInputsList()))));
      case COMPUTE -> krylov.compute(request.getCompute(), unknowns, residual);
      case BODY_NOT_SET -> throw new IllegalArgumentException("a request without a body");
    };
  }

  private NewtonReply.Builder begin(Begin begin) {
    step = StepCodec.decode(begin.getStep());
    unknowns = participant.begin(step);
    Begun.Builder begun =
        Begun.newBuilder()
            .setSize(unknowns.length)
            .addAllInputs(StepCodec.encode(lists(host.committedInputs())))
            .addAllWeakInputs(new TreeSet<>(participant.weakInputs()));
    Arrays.stream(participant.fieldBounds()).forEach(begun::addFieldBounds);
    participant.linearity().ifPresent(begun::setLinearity);
    if (begin.getSendUnknowns()) {
      begun.setUnknowns(Bytes.of(unknowns));
    }
    return withDirectOutputs().setBegun(begun);
  }

  private void place(Place place) {
    if (place.hasUnknowns()) {
      unknowns = Bytes.doubles(place.getUnknowns());
    } else if (place.hasVector()) {
      unknowns = krylov.vector(place.getVector());
    }
  }

  private NewtonReply.Builder withDirectOutputs() {
    SortedMap<String, List<Sample>> outputs = lists(participant.directOutputs(unknowns));
    directOutputs = outputs.keySet();
    return NewtonReply.newBuilder().addAllOutputs(StepCodec.encode(outputs));
  }

  private NewtonReply.Builder evaluate(Evaluate evaluate) {
    place(evaluate.getPlace());
    participant.scaleFollowerLoads(evaluate.hasLoadShare() ? evaluate.getLoadShare() : 1);
    Linearisable.Evaluation evaluation =
        participant.evaluate(
            unknowns, host.trialInputs(step, StepCodec.decode(evaluate.getInputsList())));
    SortedMap<String, List<Sample>> outputs = host.trialOutputs(lists(evaluation.outputs()), step);
    if (!Vectors.finite(evaluation.residual())) {
      throw new NumericalException("its residual is NaN or infinite.");
    }
    residual = evaluation.residual();
    outputs.keySet().removeAll(directOutputs);
    NewtonReply.Builder reply = NewtonReply.newBuilder().addAllOutputs(StepCodec.encode(outputs));
    return evaluate.getSendResidual() ? reply.setResidual(Bytes.of(evaluation.residual())) : reply;
  }

  private static SortedMap<String, List<Sample>> lists(Map<String, Sample> samples) {
    SortedMap<String, List<Sample>> lists = new TreeMap<>();
    samples.forEach((port, sample) -> lists.put(port, List.of(sample)));
    return lists;
  }
}

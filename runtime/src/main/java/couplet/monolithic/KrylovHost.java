package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.participant.Linearisable;
import couplet.participant.Sample;
import couplet.proto.v1.Compute;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.VectorOperation;
import couplet.wire.StepCodec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A participant's side of the Krylov solver: its vectors, its derivatives and their inverse. */
final class KrylovHost {
  private final Linearisable participant;
  private final Workers workers;
  private final Segment segment;
  private final OwnInverse inverse;
  private Linearisable.@Nullable Linearisation derivatives;

  KrylovHost(Linearisable participant, Workers workers) {
    this.participant = participant;
    this.workers = workers;
    segment = new Segment(participant.fieldBounds(), workers);
    inverse = new OwnInverse(participant, workers);
  }

  double[] vector(int number) {
    return segment.get(number);
  }

  /** Carries out the operations, given the participant's unknowns and its last residual. */
  NewtonReply.Builder compute(Compute compute, double[] unknowns, double[] residual) {
    NewtonReply.Builder reply = NewtonReply.newBuilder();
    for (VectorOperation operation : compute.getOperationsList()) {
      switch (operation.getBodyCase()) {
        case KEEP_UNKNOWNS -> segment.put(operation.getKeepUnknowns(), unknowns);
        case KEEP_RESIDUAL -> segment.put(operation.getKeepResidual(), residual);
        case COMBINE -> segment.combine(operation.getCombine());
        case DOTS -> Arrays.stream(segment.dots(operation.getDots())).forEach(reply::addScalars);
        case MEASURE ->
            Arrays.stream(segment.measure(vector(operation.getMeasure())))
                .forEach(reply::addScalars);
        case WEIGH ->
            segment.weigh(
                operation.getWeigh().getScalesList(),
                inverse.pinned(matrix()),
                errors -> inverse.apply(matrix(), errors));
        case DIFFERENTIATE -> reply.addScalars(differentiate(operation.getDifferentiate()));
        case MULTIPLY -> multiply(operation.getMultiply(), reply);
        case INVERT -> invert(operation.getInvert(), reply);
        case EMIT ->
            emit(operation.getEmit(), vector(operation.getEmit().getSource()), Map.of(), reply);
        case PERTURB ->
            segment.perturb(
                operation.getPerturb().getTarget(), matrix(), operation.getPerturb().getSource());
        case BODY_NOT_SET -> throw new IllegalArgumentException("an operation without a body");
      }
    }
    return reply;
  }

  private double differentiate(VectorOperation.Differentiate request) {
    derivatives = null;
    derivatives = participant.linearise(new TreeSet<>(request.getInputsList()));
    return inverse.update(matrix(), request);
  }

  private void multiply(VectorOperation.Apply apply, NewtonReply.Builder reply) {
    Map<String, List<Sample>> inputs = StepCodec.decode(apply.getInputsList());
    double[] change = vector(apply.getSource());
    double[] product = new double[change.length];
    matrix().multiplyAdd(1, change, product, workers);
    add(product, 1, derivatives().residualByInput(), inputs);
    segment.put(apply.getTarget(), product);
    emit(apply, change, inputs, reply);
  }

  private void invert(VectorOperation.Apply apply, NewtonReply.Builder reply) {
    Map<String, List<Sample>> inputs = StepCodec.decode(apply.getInputsList());
    double[] remainder = vector(apply.getSource()).clone();
    add(remainder, -1, derivatives().residualByInput(), inputs);
    double[] change = inverse.apply(matrix(), remainder);
    segment.put(apply.getTarget(), change);
    emit(apply, change, inputs, reply);
  }

  /** An output whose change is zero for want of derivatives is left out. */
  private void emit(
      VectorOperation.Apply apply,
      double[] change,
      Map<String, List<Sample>> inputs,
      NewtonReply.Builder reply) {
    SortedMap<String, List<Sample>> outputs = new TreeMap<>();
    for (String port : apply.getOutputsList()) {
      SparseMatrix byUnknowns = derivatives().outputByUnknowns().get(port);
      Map<String, SparseMatrix> byInput =
          derivatives().outputByInput().getOrDefault(port, Map.of());
      if (byUnknowns != null || !byInput.isEmpty()) {
        double[] values =
            byUnknowns == null
                ? new double[byInput.values().iterator().next().rows()]
                : Vectors.product(byUnknowns, change);
        add(values, 1, byInput, inputs);
        outputs.put(port, List.of(new Sample(0, values)));
      }
    }
    reply.addAllOutputs(StepCodec.encode(outputs));
  }

  private void add(
      double[] sum,
      double sign,
      Map<String, SparseMatrix> blocks,
      Map<String, List<Sample>> inputs) {
    inputs.forEach(
        (port, samples) -> {
          SparseMatrix block = blocks.get(port);
          if (block != null) {
            block.multiplyAdd(sign, samples.get(0).values(), sum, workers);
          }
        });
  }

  private SparseMatrix matrix() {
    return derivatives().residualByUnknowns();
  }

  private Linearisable.Linearisation derivatives() {
    return Objects.requireNonNull(derivatives);
  }
}

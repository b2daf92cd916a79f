package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.linalg.krylov.VectorSpace;
import couplet.proto.v1.Compute;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.NewtonRequest;
import couplet.proto.v1.VectorOperation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Vectors whose segments stay with the participants; those of inputs on loops are held here.
 * Operations wait until a result is needed, and then travel together. Sums go by participant name,
 * then by loop.
 */
final class SpreadVectors implements VectorSpace {
  private final Team team;
  private final SortedMap<String, Compute.Builder> waiting = new TreeMap<>();
  private final SortedMap<String, Integer> fieldCounts = new TreeMap<>();
  private final SortedMap<PortId, Segment> loops = new TreeMap<>();

  /** Starts with each block's first guess as the point. */
  SpreadVectors(Network network, Team team, CoupledResidual attempt) {
    this.team = team;
    for (String name : network.participants()) {
      fieldCounts.put(name, attempt.begun(name).getFieldBoundsCount() - 1);
      queue(name, VectorOperation.newBuilder().setKeepUnknowns(Slots.POINT));
    }
    for (PortId input : attempt.schedule().loops()) {
      double[] guess = attempt.guess(input);
      loops.put(input, new Segment(new int[] {0, guess.length}, Workers.SERIAL));
      loop(input).put(Slots.POINT, guess);
    }
  }

  Segment loop(PortId input) {
    return Objects.requireNonNull(loops.get(input));
  }

  void queue(String participant, VectorOperation.Builder operation) {
    waiting.computeIfAbsent(participant, name -> Compute.newBuilder()).addOperations(operation);
  }

  void queueForAll(VectorOperation.Builder operation) {
    fieldCounts.keySet().forEach(name -> queue(name, operation));
  }

  /** Has all waiting operations carried out, in one round. */
  SortedMap<String, NewtonReply> flush() {
    SortedMap<String, Compute.Builder> batch = new TreeMap<>(waiting);
    waiting.clear();
    return team.call(
        batch.keySet(),
        name -> NewtonRequest.newBuilder().setCompute(Objects.requireNonNull(batch.get(name))));
  }

  @Override
  public void combine(int target, int[] vectors, double[] factors) {
    VectorOperation.Combine.Builder builder =
        VectorOperation.Combine.newBuilder().setTarget(target);
    for (int k = 0; k < vectors.length; k++) {
      builder.addVectors(vectors[k]).addFactors(factors[k]);
    }
    VectorOperation.Combine combine = builder.build();
    queueForAll(VectorOperation.newBuilder().setCombine(combine));
    loops.values().forEach(segment -> segment.combine(combine));
  }

  /** The weighted inner products of a residual with others. */
  @Override
  public double[] dots(int vector, int... others) {
    VectorOperation.Dots dots =
        VectorOperation.Dots.newBuilder()
            .setVector(vector)
            .addAllOthers(Arrays.stream(others).boxed().toList())
            .build();
    queueForAll(VectorOperation.newBuilder().setDots(dots));
    double[] sums = new double[others.length];
    flush().values().forEach(reply -> Vectors.add(sums, 1, scalars(reply)));
    loops.values().forEach(segment -> Vectors.add(sums, 1, segment.dots(dots)));
    return sums;
  }

  /** The Euclidean norm of each field of each block. */
  double[] measure(int vector) {
    queueForAll(VectorOperation.newBuilder().setMeasure(vector));
    return Stream.concat(
            flush().values().stream().map(SpreadVectors::scalars),
            loops.values().stream().map(segment -> segment.measure(segment.get(vector))))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Sets the weights of residuals, given a scale for each field that {@link #measure} lists. */
  void weigh(double[] scales) {
    List<Double> all = Arrays.stream(scales).boxed().toList();
    int field = 0;
    for (Map.Entry<String, Integer> count : fieldCounts.entrySet()) {
      List<Double> own = all.subList(field, field + count.getValue());
      queue(
          count.getKey(),
          VectorOperation.newBuilder()
              .setWeigh(VectorOperation.Weigh.newBuilder().addAllScales(own)));
      field += own.size();
    }
    for (Segment segment : loops.values()) {
      segment.weigh(List.of(scales[field++]), identity(segment), UnaryOperator.identity());
    }
  }

  /** target = errors as large as the terms of the equations, at the source as unknowns */
  void perturb(int target, int source) {
    queueForAll(
        VectorOperation.newBuilder()
            .setPerturb(VectorOperation.Apply.newBuilder().setSource(source).setTarget(target)));
    for (Segment segment : loops.values()) {
      segment.perturb(target, identity(segment), source);
    }
  }

  /**
   * Where each block's fields start among those that {@link #measure} lists, and where the last
   * end.
   */
  int[] fieldStarts() {
    List<Integer> counts = List.copyOf(fieldCounts.values());
    int[] starts = new int[counts.size() + loops.size() + 1];
    for (int block = 0; block + 1 < starts.length; block++) {
      starts[block + 1] = starts[block] + (block < counts.size() ? counts.get(block) : 1);
    }
    return starts;
  }

  /** target = the source in one of those blocks, and zero in the others */
  void isolate(int target, int source, int block) {
    int index = 0;
    for (String name : fieldCounts.keySet()) {
      queue(
          name,
          VectorOperation.newBuilder()
              .setCombine(multiple(target, index++ == block ? 1 : 0, source)));
    }
    for (Segment segment : loops.values()) {
      segment.combine(multiple(target, index++ == block ? 1 : 0, source));
    }
  }

  private static VectorOperation.Combine multiple(int target, double factor, int source) {
    return VectorOperation.Combine.newBuilder()
        .setTarget(target)
        .addVectors(source)
        .addFactors(factor)
        .build();
  }

  private static SparseMatrix identity(Segment loop) {
    return SparseMatrix.identity(loop.get(Slots.POINT).length);
  }

  private static double[] scalars(NewtonReply reply) {
    return reply.getScalarsList().stream().mapToDouble(Double::doubleValue).toArray();
  }
}

package couplet.bench;

import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives prepared 3-vectors that differ from trial to trial, and come to rest in a step's last
 * iteration.
 */
final class IdleParticipant implements Participant {
  private final List<Port> ports;
  private final double[][] outputs;
  private final int iterations;
  private int trials;

  /** Its type, for so many vertices and iterations in a step. */
  record Type(int vertices, int iterations) implements ParticipantType {
    @Override
    public String name() {
      return "idle";
    }

    @Override
    public List<Key<?>> keys() {
      return List.of();
    }

    @Override
    public Participant create(Setup setup) {
      return new IdleParticipant(setup, this);
    }
  }

  private IdleParticipant(Setup setup, Type type) {
    Grid grid = Grid.ofPoints(1, IntStream.range(0, type.vertices()).asDoubleStream().toArray());
    ports =
        setup.ports().stream()
            .map(request -> Port.of(request, Port.Kind.CONSISTENT, 3, grid))
            .toList();
    Random random = new Random(1);
    outputs =
        Stream.generate(() -> random.doubles(3L * type.vertices()).toArray())
            .limit(3)
            .toArray(double[][]::new);
    iterations = type.iterations();
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return 0;
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return Map.of("data", outputs[2]);
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    trials++;
    return Map.of(
        "data", List.of(new Sample(step.end(), outputs[trials < iterations - 1 ? trials % 2 : 2])));
  }

  @Override
  public void commit() {
    trials = 0;
  }

  @Override
  public SortedMap<String, double[]> save() {
    return new TreeMap<>();
  }

  @Override
  public void restore(Map<String, double[]> state) {
    trials = 0;
  }
}

package couplet.testkit;

import couplet.participant.Linearisable;
import couplet.participant.Participant;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts a participant's steps and calls, and lets a {@link Fault} at each call's outputs. */
final class FaultyParticipant extends ForwardingParticipant {
  private static final String COMMITS = "fault-commits";

  private final String name;
  private final Strike strike;
  private Step current = Step.STEADY;
  private int commits;
  private int calls;

  interface Strike {
    Map<String, List<Sample>> apply(Fault.Call call, Map<String, List<Sample>> outputs);
  }

  private FaultyParticipant(Participant inner, String name, Strike strike) {
    super(inner);
    this.name = name;
    this.strike = strike;
  }

  static Participant around(Participant inner, String name, Strike strike) {
    FaultyParticipant faulty = new FaultyParticipant(inner, name, strike);
    if (!(inner instanceof Linearisable equations)) {
      return faulty;
    }
    return new ForwardingLinearisable(faulty, equations) {
      @Override
      public double[] begin(Step step) {
        faulty.enter(step);
        return super.begin(step);
      }

      @Override
      public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
        Fault.Call call = faulty.count();
        Evaluation sound = super.evaluate(unknowns, inputs);
        Map<String, List<Sample>> samples = new TreeMap<>();
        sound.outputs().forEach((port, sample) -> samples.put(port, List.of(sample)));
        Map<String, Sample> outputs = new TreeMap<>();
        strike.apply(call, samples).forEach((port, one) -> outputs.put(port, one.get(0)));
        return new Evaluation(sound.residual(), outputs);
      }
    };
  }

  private void enter(Step step) {
    if (!step.equals(current)) {
      current = step;
      calls = 0;
    }
  }

  private Fault.Call count() {
    calls++;
    return new Fault.Call(name, commits + 1, calls, current);
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    enter(step);
    Fault.Call call = count();
    return strike.apply(call, super.solve(step, inputs, accuracy));
  }

  @Override
  public void commit() {
    super.commit();
    commits++;
    calls = 0;
  }

  /** Faults around one participant all have the same count, so they share the entry. */
  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>(super.save());
    state.put(COMMITS, new double[] {commits});
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    super.restore(state);
    commits = (int) state.getOrDefault(COMMITS, new double[1])[0];
    calls = 0;
  }

  @Override
  public Runnable bookmark() {
    Runnable back = super.bookmark();
    int marked = commits;
    return () -> {
      back.run();
      commits = marked;
      calls = 0;
    };
  }
}

package couplet.cli;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.NumericalException;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A participant whose probe follows an expression, and which can go wrong after t = 0.5. */
public final class RampType implements ParticipantType {
  /** Four steps to t = 1, where the probe is 3. */
  static final String SCENARIO =
      """
      description = "A value that rises."
      participants.ramp { type = test-ramp, value = "3 * t" }
      time { step = 0.25, end = 1 }
      probes.level { participant = ramp, field = value }
      """;

  private static final Key<Expression> VALUE = Key.expression("value").required();
  private static final Key<String> FAULT =
      Key.choice("fault", "none", "diverge", "crash", "hoard").orElse("none");

  @Override
  public String name() {
    return "test-ramp";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(VALUE, FAULT);
  }

  @Override
  public Participant create(Setup setup) {
    return new Ramp(setup.settings());
  }

  private static final class Ramp implements Participant {
    private final Expression value;
    private final String fault;
    private double trialTime;
    private double time;

    Ramp(Settings settings) {
      value = settings.get(VALUE);
      fault = settings.get(FAULT);
    }

    @Override
    public List<Port> ports() {
      return List.of();
    }

    @Override
    public int unknowns() {
      return 1;
    }

    @Override
    public Map<String, double[]> initialOutputs() {
      return Map.of();
    }

    @Override
    public Map<String, List<Sample>> solve(
        Step step, Map<String, Waveform> inputs, double accuracy) {
      switch (step.end() > 0.5 ? fault : "none") {
        case "diverge" -> throw new NumericalException("the ramp diverged");
        case "crash" -> throw new IllegalStateException("the ramp broke");
        case "hoard" -> hoard();
        default -> trialTime = step.end();
      }
      return Map.of();
    }

    /** Fills the heap, so it is only for a JVM of its own. */
    private static void hoard() {
      List<double[]> hoard = new ArrayList<>();
      while (true) {
        hoard.add(new double[1 << 20]);
      }
    }

    @Override
    public void commit() {
      time = trialTime;
    }

    @Override
    public SortedMap<String, double[]> save() {
      return new TreeMap<>(Map.of("time", new double[] {time}));
    }

    @Override
    public void restore(Map<String, double[]> state) {
      time = state.get("time")[0];
    }

    @Override
    public Probe probe(ProbeRequest request) {
      return () -> new double[] {value.at(0, 0, 0, time)};
    }
  }
}

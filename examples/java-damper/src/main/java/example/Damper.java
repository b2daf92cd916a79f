package example;

import couplet.participant.Grid;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A spring and a dashpot in series, by the trapezoidal rule: f' + (k / c) f = -k u'. */
final class Damper implements Participant {
  private record State(double displacement, double force) {}

  private final double stiffness;
  private final double damping;
  private final List<Port> ports;
  private State committed = new State(0, 0);
  private State trial = committed;

  Damper(Setup setup) {
    stiffness = setup.settings().get(DamperType.STIFFNESS);
    damping = setup.settings().get(DamperType.DAMPING);
    ports = setup.ports().stream().map(Damper::port).toList();
    if (ports.size() != 2) {
      throw setup.settings().error("needs two exchanges: displacement in, and force out.");
    }
  }

  private static Port port(PortRequest request) {
    boolean input = request.direction() == Port.Direction.INPUT;
    if (!request.name().equals(input ? "displacement" : "force")) {
      throw request.error(
          "a damper takes displacement and gives force, not " + request.name() + ".");
    }
    Port.Kind kind = input ? Port.Kind.CONSISTENT : Port.Kind.CONSERVATIVE;
    return Port.of(request, kind, 1, Grid.ofPoints(1, 0));
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return 1;
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return Map.of("force", new double[] {committed.force()});
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    committed = new State(inputs.get("displacement")[0], 0);
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    double displacement = inputs.get("displacement").at(step.end())[0];
    double stretch = displacement - committed.displacement();
    double relaxed = step.size() * stiffness / (2 * damping);
    double force = ((1 - relaxed) * committed.force() - stiffness * stretch) / (1 + relaxed);
    trial = new State(displacement, force);
    return Map.of("force", List.of(new Sample(step.end(), new double[] {force})));
  }

  @Override
  public void commit() {
    committed = trial;
  }

  @Override
  public SortedMap<String, double[]> save() {
    return new TreeMap<>(
        Map.of("state", new double[] {committed.displacement(), committed.force()}));
  }

  @Override
  public void restore(Map<String, double[]> state) {
    committed = new State(state.get("state")[0], state.get("state")[1]);
  }

  @Override
  public Probe probe(ProbeRequest request) {
    if (!request.field().equals("force")) {
      throw request.error("asks for " + request.field() + ", but a damper only has force.");
    }
    return () -> new double[] {committed.force()};
  }
}

package couplet.model;

import couplet.fem.Entries;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Linearisable;
import couplet.participant.NumericalException;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A wall of independent rings without mass: a = a0 / (1 - p / p_burst)^2, with p_burst = 2 E h / d.
 * The unknowns are the areas.
 */
final class TubeRings implements Linearisable {
  private final TubeAxis axis;
  private final TubePorts ports;
  private final double burstPressure;
  private Step step = Step.STEADY;
  private double[] area;
  private double[] trial;
  private TubeInput pressure;

  TubeRings(Setup setup) {
    Settings settings = setup.settings();
    axis = TubeAxis.read(settings);
    ports = new TubePorts(setup, axis, TubePorts.PRESSURE, TubePorts.AREA);
    burstPressure =
        2
            * settings.get(TubeRingsType.YOUNGS_MODULUS)
            * settings.get(TubeRingsType.THICKNESS)
            / axis.diameter();
    area = axis.uniform(axis.restArea());
    trial = area;
    pressure = new TubeInput(axis.uniform(0), 0);
  }

  private double[] areaUnder(double[] pressures) {
    double[] areas = new double[pressures.length];
    for (int point = 0; point < areas.length; point++) {
      double reserve = 1 - pressures[point] / burstPressure;
      if (!(reserve > 0)) {
        throw new NumericalException(
            String.format(
                Locale.ROOT,
                "the wall bursts: the pressure at x = %.4g is %.4g Pa, and it holds less than %.4g Pa.",
                axis.position(point),
                pressures[point],
                burstPressure));
      }
      areas[point] = axis.restArea() / (reserve * reserve);
    }
    return areas;
  }

  private double[] areaUnder(Map<String, Waveform> inputs) {
    pressure = TubeInput.of(inputs, TubePorts.PRESSURE, step, pressure.values());
    return areaUnder(pressure.values());
  }

  @Override
  public List<Port> ports() {
    return ports.list();
  }

  @Override
  public int unknowns() {
    return axis.points();
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return Map.of(TubePorts.AREA, area);
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    restore(saved);
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    area = areaUnder(inputs.getOrDefault(TubePorts.PRESSURE, pressure.values()));
  }

  @Override
  public double[] begin(Step next) {
    step = next;
    return area.clone();
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return Map.of(TubePorts.AREA, new Sample(step.end(), unknowns));
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trial = unknowns;
    return new Evaluation(Vectors.minus(unknowns, areaUnder(inputs)), directOutputs(unknowns));
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    SparseMatrix.Builder byPressure = SparseMatrix.builder(unknowns(), unknowns());
    double[] areas = areaUnder(pressure.values());
    for (int point = 0; point < areas.length; point++) {
      byPressure.add(
          point,
          point,
          -2 * pressure.weight() * areas[point] / (burstPressure - pressure.values()[point]));
    }
    SparseMatrix identity = SparseMatrix.identity(unknowns());
    return new Linearisation(
        identity,
        inputs.isEmpty() ? Map.of() : Map.of(TubePorts.PRESSURE, byPressure.build()),
        Map.of(TubePorts.AREA, identity),
        Map.of());
  }

  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    step = next;
    trial = areaUnder(inputs);
    return Map.of(TubePorts.AREA, List.of(new Sample(step.end(), trial)));
  }

  @Override
  public void commit() {
    area = trial;
  }

  @Override
  public SortedMap<String, double[]> save() {
    return fields();
  }

  @Override
  public void restore(Map<String, double[]> state) {
    area = Entries.sized(state, TubePorts.AREA, unknowns());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return ports.probe(request, this::fields);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(ports.snapshot(fields()));
  }

  /** With the pressure, since a wall that bursts has no area to show. */
  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.of(
        ports.snapshot(
            new TreeMap<>(Map.of(TubePorts.AREA, trial, TubePorts.PRESSURE, pressure.values()))));
  }

  private SortedMap<String, double[]> fields() {
    return new TreeMap<>(Map.of(TubePorts.AREA, area));
  }
}

package couplet.external;

import couplet.participant.ErrorEstimate;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.proto.v1.FromProgram;
import couplet.proto.v1.ToProgram;
import couplet.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Turns each call of the contract into a request to a program. */
final class ExternalParticipant implements Participant {
  private static final ToProgram.Nothing NOTHING = ToProgram.Nothing.getDefaultInstance();

  private final Program program;
  private final Answers answers;
  private final List<Port> ports;
  private final List<Port> outputs;
  private final int unknowns;

  ExternalParticipant(Setup setup, Program program) {
    this.program = program;
    answers = new Answers(program::broken);
    FromProgram reply = program.ask(request().setDescribe(Requests.setup(setup)));
    List<Port> offered = answers.ports(reply);
    ports = setup.ports().stream().map(wanted -> find(setup.name(), wanted, offered)).toList();
    outputs = ports.stream().filter(port -> port.direction() == Port.Direction.OUTPUT).toList();
    unknowns = reply.getDescription().getUnknowns();
  }

  private static Port find(String participant, PortRequest wanted, List<Port> offered) {
    List<Port> candidates =
        offered.stream().filter(port -> port.direction() == wanted.direction()).toList();
    List<String> names = candidates.stream().map(Port::name).toList();
    if (!names.contains(wanted.name())) {
      throw wanted.error(
          String.format(
              Locale.ROOT,
              "participant \"%s\" has no %s \"%s\". %sIts program offers: %s.",
              participant,
              wanted.direction().name().toLowerCase(Locale.ROOT),
              wanted.name(),
              Spelling.hint(wanted.name(), names),
              names.isEmpty() ? "none" : String.join(", ", names)));
    }
    return candidates.get(names.indexOf(wanted.name()));
  }

  private static ToProgram.Builder request() {
    return ToProgram.newBuilder();
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return unknowns;
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return single(request().setReportOutputs(NOTHING), true);
  }

  @Override
  public Map<String, double[]> rates() {
    return single(request().setReportRates(NOTHING), false);
  }

  private Map<String, double[]> single(ToProgram.Builder request, boolean all) {
    Map<String, double[]> values = new TreeMap<>();
    answers
        .outputs(program.ask(request), outputs, all)
        .forEach((port, samples) -> values.put(port, samples.get(0).values()));
    return values;
  }

  @Override
  public void startFrom(Map<String, double[]> state) {
    program.ask(request().setStartFrom(Requests.state(state)));
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    program.ask(request().setInitialise(Requests.atTimeZero(inputs)));
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    program.ask(request().setInitialiseRates(Requests.atTimeZero(rates)));
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    return answers.outputs(
        program.ask(request().setSolve(Requests.solve(step, inputs, accuracy))), outputs, true);
  }

  @Override
  public void commit() {
    program.ask(request().setCommit(NOTHING));
  }

  @Override
  public SortedMap<String, double[]> save() {
    return answers.state(program.ask(request().setSave(NOTHING)));
  }

  @Override
  public void restore(Map<String, double[]> state) {
    program.ask(request().setRestore(Requests.state(state)));
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    return answers.estimates(program.ask(request().setEstimateError(NOTHING)));
  }

  @Override
  public double stepLimit() {
    FromProgram reply = program.ask(request().setReportStepLimit(NOTHING));
    return reply.hasStepLimit() ? reply.getStepLimit() : Double.POSITIVE_INFINITY;
  }

  @Override
  public Probe probe(ProbeRequest probe) {
    int components = read(probe).length;
    if (components < 1 || components > 3) {
      throw program.broken(gave(components, probe) + ", which must have 1, 2 or 3");
    }
    return () -> {
      double[] values = read(probe);
      if (values.length != components) {
        throw program.broken(gave(values.length, probe) + ", which had " + components + " before");
      }
      return values;
    };
  }

  private static String gave(int count, ProbeRequest probe) {
    return "gave " + count + " values for the probe \"" + probe.name() + "\"";
  }

  private double[] read(ProbeRequest probe) {
    return program
        .ask(request().setProbe(Requests.probe(probe)), why -> probe.error("is refused: " + why))
        .getReading()
        .getValuesList()
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return answers.snapshot(program.ask(request().setSnapshot(NOTHING)));
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return answers.snapshot(program.ask(request().setTrialSnapshot(NOTHING)));
  }

  @Override
  public void close() {
    program.close();
  }
}

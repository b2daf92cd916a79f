package couplet.external;

import couplet.participant.ErrorEstimate;
import couplet.participant.Key;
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

  private static final Key<Integer> SUBSTEPS = Key.count("substeps", 1);

  private final Program program;
  private final Answers answers;
  private final List<Port> ports;
  private final List<Port> outputs;
  private final int unknowns;
  private final boolean cannotSave;
  private final RestoreCheck restoreCheck;
  private final TrialCheck trialCheck;
  private final SortedMap<String, Probe> probes = new TreeMap<>();

  ExternalParticipant(Setup setup, Program program) {
    this.program = program;
    answers = new Answers(program::broken);
    FromProgram reply = program.ask(request().setDescribe(Requests.setup(setup)));
    List<Port> offered = answers.ports(reply);
    ports = setup.ports().stream().map(wanted -> find(setup.name(), wanted, offered)).toList();
    outputs = ports.stream().filter(port -> port.direction() == Port.Direction.OUTPUT).toList();
    unknowns = reply.getDescription().getUnknowns();
    cannotSave = reply.getDescription().getCannotSave();
    restoreCheck = new RestoreCheck(setup);
    trialCheck = new TrialCheck(setup);
    if (cannotSave && setup.settings().find(SUBSTEPS).orElse(1) > 1) {
      throw restoreCheck.cannotSave(
          "it cannot take substeps. Remove substeps, and let the program divide its steps.");
    }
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
    if (RestoreCheck.isNothing(state)) {
      throw restoreCheck.cannotSave(
          "the checkpoint holds none to start from. Rename the participant, so that it starts from its own initial state.");
    }
    program.ask(request().setStartFrom(Requests.state(RestoreCheck.ownPart(state))));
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
    ToProgram.Builder trial = request().setSolve(Requests.solve(step, inputs, accuracy));
    return answers.outputs(
        trialCheck.solve(step, accuracy, () -> program.ask(trial)), outputs, true);
  }

  @Override
  public void commit() {
    program.ask(request().setCommit(NOTHING));
  }

  @Override
  public SortedMap<String, double[]> save() {
    if (cannotSave) {
      return RestoreCheck.nothing();
    }
    SortedMap<String, double[]> state =
        new TreeMap<>(answers.state(program.ask(request().setSave(NOTHING))));
    FromProgram report = report();
    restoreCheck.attach(state, readings(report), report.getUnsavedList());
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    if (cannotSave || RestoreCheck.isNothing(state)) {
      throw restoreCheck.cannotSave(
          "it cannot go back to a checkpoint. Run it again from the beginning.");
    }
    program.ask(request().setRestore(Requests.state(RestoreCheck.ownPart(state))));
    restoreCheck.verify(state, readings(report()));
  }

  /** Substeps go back in every trial, so it is the trials that are checked. */
  @Override
  public Runnable bookmark() {
    ToProgram.Builder restore =
        request()
            .setRestore(Requests.state(answers.state(program.ask(request().setSave(NOTHING)))));
    return () -> program.ask(restore);
  }

  /** A failure gives no outputs here: a program may know them only in a trial. */
  private FromProgram report() {
    return program.exchange(request().setReportOutputs(NOTHING));
  }

  /** The committed outputs and probes. */
  private Readings readings(FromProgram report) {
    SortedMap<String, double[]> values = new TreeMap<>(Readings.ofOutputs(report).values());
    probes.forEach((name, probe) -> values.put("probe \"" + name + "\"", probe.read()));
    return new Readings(values);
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
    Probe checked =
        () -> {
          double[] values = read(probe);
          if (values.length != components) {
            throw program.broken(
                gave(values.length, probe) + ", which had " + components + " before");
          }
          return values;
        };
    probes.put(probe.name(), checked);
    return checked;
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

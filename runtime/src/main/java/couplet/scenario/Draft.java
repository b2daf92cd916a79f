package couplet.scenario;

import couplet.checkpoint.CheckpointPlan;
import couplet.checkpoint.RecoveryPlan;
import couplet.coupling.Accelerators;
import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.host.ParticipantHost;
import couplet.coupling.scheme.CouplingKeys;
import couplet.coupling.scheme.CouplingPlan;
import couplet.linalg.Workers;
import couplet.participant.Defaults;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Mistakes;
import couplet.participant.ParticipantType;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Setup;
import couplet.reference.References;
import couplet.time.OutputTimes;
import couplet.time.TimePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * As much of a scenario as can be read in spite of its mistakes. A part is read only if those that
 * it rests on are sound, so that one mistake is told once.
 */
public final class Draft {
  private final Mistakes mistakes;
  private final Settings root;
  private final Participants participants;
  private final Optional<ExchangeGraph> graph;
  private final Optional<TimePlan> time;
  private final Optional<CouplingPlan> coupling;
  private final SortedMap<String, List<ProbeRequest>> probes;
  private final Optional<References> references;
  private final Optional<Scenario> scenario;

  /**
   * Reads a scenario, and notes its mistakes.
   *
   * @throws InputException if its syntax is wrong, or it has no participants to speak of
   */
  public Draft(
      ScenarioSource source,
      List<String> overrides,
      List<ParticipantType> types,
      Mistakes mistakes) {
    this.mistakes = mistakes;
    ResolvedInput input = new ResolvedInput(source, overrides);
    root = input.settings();
    mistakes.passes(() -> root.check(Scenario.KEYS));
    part(Defaults.KEY, () -> Defaults.of(root))
        .filter(edition -> edition < Defaults.LATEST)
        .ifPresent(this::warnOfEarlierDefaults);
    participants =
        part(Participants.KEY, () -> new Participants(root, types, mistakes))
            .orElseThrow(mistakes::error);
    graph = readGraph();
    time = readTime();
    coupling = readCoupling();
    probes =
        mistakes
            .attempt(() -> OutputPlan.readProbes(root, participants, mistakes))
            .orElseGet(TreeMap::new);
    references = part(References.KEY, () -> new References(root.get(References.KEY)));
    Optional<CheckpointPlan> checkpoints =
        part(CheckpointPlan.KEY, () -> CheckpointPlan.read(root.get(CheckpointPlan.KEY)));
    Optional<RecoveryPlan> recovery =
        part(RecoveryPlan.KEY, () -> RecoveryPlan.read(root.get(RecoveryPlan.KEY)));
    scenario =
        !mistakes.isEmpty()
            ? Optional.empty()
            : mistakes.attempt(
                () ->
                    new Scenario(
                        input,
                        root,
                        participants,
                        coupling.orElseThrow(),
                        new Substeps(participants, coupling.orElseThrow(), time.orElseThrow()),
                        time.orElseThrow(),
                        OutputPlan.read(root, probes, time.orElseThrow()),
                        references.orElseThrow(),
                        checkpoints.orElseThrow(),
                        recovery.orElseThrow()));
    scenario.ifPresent(Isolation::warn);
  }

  private <T> Optional<T> part(Key<?> key, Supplier<T> reader) {
    return SettingsAccess.isSound(root, key, Scenario.KEYS)
        ? mistakes.attempt(reader)
        : Optional.empty();
  }

  private void warnOfEarlierDefaults(int edition) {
    root.warn(
        "earlier-defaults",
        "the run keeps the defaults of an earlier release (defaults = "
            + edition
            + "), which gave wrong answers in some cases that the present ones get right.",
        "Nothing, to go on with a stored run. For a new one, set defaults = "
            + Defaults.LATEST
            + ".");
  }

  private Optional<ExchangeGraph> readGraph() {
    List<Exchange> exchanges = new ArrayList<>();
    boolean whole = mistakes.passes(() -> exchanges.addAll(participants.supplies()));
    Optional<SortedMap<String, Settings>> blocks =
        part(Interfaces.KEY, () -> root.get(Interfaces.KEY));
    MappingKeys mappings = new MappingKeys();
    for (Settings block : blocks.orElseGet(TreeMap::new).values()) {
      whole &=
          mistakes.passes(() -> exchanges.addAll(Interfaces.read(block, participants, mappings)));
    }
    // A participant that cannot be read may imply exchanges.
    return whole && blocks.isPresent() && participants.sound().equals(participants.names())
        ? mistakes.attempt(() -> new ExchangeGraph(participants.names(), exchanges))
        : Optional.empty();
  }

  private Optional<TimePlan> readTime() {
    OutputTimes times =
        part(OutputPlan.OUTPUT, () -> OutputPlan.times(root))
            .orElseGet(() -> new OutputTimes(new double[0], Double.POSITIVE_INFINITY));
    return part(
        TimePlan.KEY,
        () -> TimePlan.read(root.get(TimePlan.KEY), times, participants.timeTolerances()));
  }

  private Optional<CouplingPlan> readCoupling() {
    mistakes.passes(() -> Accelerators.check(root.get(CouplingKeys.KEY).get(Accelerators.KEY)));
    Optional<CouplingPlan> read =
        graph.flatMap(
            exchanges ->
                part(
                    CouplingKeys.KEY,
                    () ->
                        CouplingKeys.read(
                                root.get(CouplingKeys.KEY),
                                exchanges,
                                time.flatMap(TimePlan::tolerance))
                            .withRippling(participants.averaging())));
    read.ifPresent(
        plan -> {
          if (time.filter(TimePlan::steady).isPresent()) {
            mistakes.passes(() -> CouplingKeys.checkSteady(root.get(CouplingKeys.KEY), plan));
          }
          if (plan.monolithic()) {
            mistakes.passes(participants::checkNoSubsteps);
          }
        });
    return read;
  }

  /** The scenario, if its keys hold no mistake. */
  public Optional<Scenario> scenario() {
    return scenario;
  }

  /** Its participants, sound or not. */
  public Participants participants() {
    return participants;
  }

  /** Its exchanges, if all are known. */
  public Optional<ExchangeGraph> graph() {
    return graph;
  }

  /** Its reference values, if they are sound and so are the probes that they speak of. */
  public Optional<References> references() {
    boolean allProbes =
        SettingsAccess.isSound(root, OutputPlan.PROBES, Scenario.KEYS)
            && root.get(OutputPlan.PROBES).size()
                == probes.values().stream().mapToInt(List::size).sum();
    return references.filter(unused -> allProbes);
  }

  /** The sound probes of a participant. */
  public List<ProbeRequest> probesOf(String name) {
    return probes.getOrDefault(name, List.of());
  }

  /**
   * Builds a sound participant as a run would, or as nearly as the mistakes elsewhere allow. The
   * caller closes it.
   *
   * @return nothing if it cannot be built; a mistake of its own is then noted
   */
  public Optional<ParticipantHost> build(String name, Workers workers) {
    if (scenario.isPresent()) {
      return mistakes.attempt(() -> scenario.get().build(name, workers));
    }
    // A steady run asks the least of a participant's keys.
    Setup setup =
        new Setup(
            name,
            participants.declarations(),
            graph.map(known -> known.requests(name)).orElse(List.of()),
            time.map(TimePlan::steady).orElse(true),
            coupling.filter(CouplingPlan::monolithic).isPresent(),
            workers);
    try {
      return Optional.of(
          new ParticipantHost(participants.type(name).create(setup), setup.ports(), 1));
    } catch (InputException error) {
      // A complaint about the block as a whole may be about ports or time that are not known yet.
      boolean guessed = graph.isEmpty() || time.isEmpty();
      error.mistakes().stream()
          .filter(message -> !guessed || !message.startsWith(setup.settings().origin() + ":"))
          .forEach(message -> mistakes.add(new InputException(message)));
      return Optional.empty();
    }
  }
}

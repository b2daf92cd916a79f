package couplet.check;

import couplet.checkpoint.EarlierResult;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.exchange.InitialRates;
import couplet.coupling.exchange.Link;
import couplet.coupling.host.ParticipantHost;
import couplet.coupling.scheme.CouplingPlan;
import couplet.coupling.switchboard.Switchboard;
import couplet.external.ExternalType;
import couplet.linalg.Workers;
import couplet.participant.InputException;
import couplet.participant.Mistakes;
import couplet.participant.ParticipantType;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Snapshot;
import couplet.results.ProbeTable;
import couplet.scenario.Draft;
import couplet.scenario.ScenarioSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Does what a run does before its first step, without actors or files, and goes on after a mistake.
 */
public final class Rehearsal {
  private final Mistakes mistakes;
  private final Draft draft;
  private final SortedMap<String, ParticipantHost> hosts = new TreeMap<>();
  private final SortedMap<String, Probe> probes = new TreeMap<>();
  private final List<String> unstarted = new ArrayList<>();

  private Rehearsal(Draft draft, Mistakes mistakes) {
    this.draft = draft;
    this.mistakes = mistakes;
  }

  /**
   * Tries a scenario out.
   *
   * @throws InputException with all its mistakes
   */
  public static Findings of(
      ScenarioSource source, List<String> overrides, List<ParticipantType> types, Workers workers) {
    Mistakes mistakes = new Mistakes();
    Rehearsal rehearsal = new Rehearsal(new Draft(source, overrides, types, mistakes), mistakes);
    try {
      return rehearsal.perform(workers);
    } finally {
      rehearsal.hosts.values().forEach(ParticipantHost::close);
    }
  }

  private Findings perform(Workers workers) {
    draft.participants().sound().forEach(name -> build(name, workers));
    List<Link> links =
        draft.graph().flatMap(graph -> mistakes.attempt(() -> link(graph))).orElse(List.of());
    if (mistakes.isEmpty() && unstarted.isEmpty()) {
      mistakes.passes(() -> initialise(draft.scenario().orElseThrow().coupling(), links));
    }
    if (probes.size()
        == draft.participants().names().stream()
            .mapToInt(name -> draft.probesOf(name).size())
            .sum()) {
      draft
          .references()
          .ifPresent(references -> mistakes.passes(() -> references.check(columns())));
    }
    mistakes.throwIfAny();
    List<Findings.Member> members = new ArrayList<>();
    hosts.forEach(
        (name, host) ->
            members.add(
                new Findings.Member(
                    name,
                    host.participant().unknowns(),
                    host.participant().snapshot().map(Snapshot::grid))));
    return new Findings(draft.scenario().orElseThrow(), members, links, unstarted);
  }

  private void build(String name, Workers workers) {
    if (draft.participants().type(name) instanceof ExternalType external) {
      if (!external.allowed() || draft.scenario().isEmpty()) {
        unstarted.add(name);
        Settings settings =
            Objects.requireNonNull(draft.participants().declarations().get(name)).settings();
        ExternalType.files(settings).forEach(file -> mistakes.attempt(file::bytes));
        return;
      }
    }
    draft
        .build(name, workers)
        .ifPresent(
            host -> {
              hosts.put(name, host);
              draft
                  .scenario()
                  .ifPresent(
                      scenario ->
                          mistakes.passes(
                              () ->
                                  EarlierResult.start(
                                      scenario.settings(),
                                      scenario.participants().names(),
                                      name,
                                      host)));
              for (ProbeRequest request : draft.probesOf(name)) {
                mistakes.passes(
                    () -> probes.put(request.name(), host.participant().probe(request)));
              }
            });
  }

  private List<Link> link(ExchangeGraph graph) {
    Map<String, List<Port>> ports = new TreeMap<>();
    hosts.forEach((name, host) -> ports.put(name, host.ports()));
    return Link.all(
        graph.exchanges().stream()
            .filter(
                exchange ->
                    hosts.containsKey(exchange.from().participant())
                        && hosts.containsKey(exchange.to().participant()))
            .toList(),
        ports);
  }

  private void initialise(CouplingPlan plan, List<Link> links) {
    Switchboard board = new Switchboard(plan, links);
    Map<String, SortedMap<String, List<Sample>>> outputRates = new TreeMap<>();
    hosts.forEach(
        (name, host) -> {
          board.start(name, host.initialOutputs());
          outputRates.put(name, host.initialRates());
        });
    InitialRates rates = new InitialRates(links, outputRates);
    for (String name : plan.order()) {
      board.start(
          name,
          Objects.requireNonNull(hosts.get(name)).initialise(board.inputs(name), rates.of(name)));
    }
  }

  private List<String> columns() {
    SortedMap<String, double[]> readings = new TreeMap<>();
    probes.forEach((name, probe) -> readings.put(name, probe.read()));
    return ProbeTable.columnsOf(readings);
  }
}

package couplet.scenario;

import couplet.checkpoint.CheckpointPlan;
import couplet.checkpoint.EarlierResult;
import couplet.checkpoint.RecoveryPlan;
import couplet.coupling.host.ParticipantHost;
import couplet.coupling.host.RoundOffWatch;
import couplet.coupling.host.Subcycled;
import couplet.coupling.scheme.CouplingKeys;
import couplet.coupling.scheme.CouplingPlan;
import couplet.linalg.Workers;
import couplet.participant.Defaults;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Linearisable;
import couplet.participant.Mistakes;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.PortRequest;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Setup;
import couplet.participant.Warnings;
import couplet.proto.v1.Premises;
import couplet.reference.References;
import couplet.time.TimePlan;
import java.util.List;
import java.util.ServiceLoader;

/**
 * A scenario whose keys have been checked. No participant has been built yet.
 *
 * @param input the text and files that it came from
 * @param settings its root block
 * @param participants its solvers
 * @param coupling their exchanges, and how a step is solved
 * @param substeps how each of them divides a step
 * @param time its steps
 * @param output its probes and frames
 * @param references what it expects of its probes
 * @param checkpoints when its state is saved
 * @param recovery what it does when it loses a participant
 */
public record Scenario(
    ResolvedInput input,
    Settings settings,
    Participants participants,
    CouplingPlan coupling,
    Substeps substeps,
    TimePlan time,
    OutputPlan output,
    References references,
    CheckpointPlan checkpoints,
    RecoveryPlan recovery) {
  /** The keys of the root block. */
  public static final List<Key<?>> KEYS =
      List.of(
          Key.text("description")
              .doc("What the scenario shows, in a line, for its summary and report."),
          Defaults.KEY,
          SettingsAccess.PARAMETERS,
          Participants.MESH,
          Participants.KEY,
          Interfaces.KEY,
          CouplingKeys.KEY,
          TimePlan.KEY,
          OutputPlan.PROBES,
          OutputPlan.OUTPUT,
          CheckpointPlan.KEY,
          RecoveryPlan.KEY,
          EarlierResult.KEY,
          References.KEY,
          ComparePlan.KEY);

  /**
   * Reads and checks a scenario.
   *
   * @param overrides each as {@code KEY=VALUE}
   * @param types beside those that {@link ServiceLoader} finds
   * @throws InputException with all mistakes that the keys show
   */
  public static Scenario read(
      ScenarioSource source, List<String> overrides, List<ParticipantType> types) {
    Mistakes mistakes = new Mistakes();
    return new Draft(source, overrides, types, mistakes).scenario().orElseThrow(mistakes::error);
  }

  /**
   * Builds one participant in its initial state. The caller closes it.
   *
   * @throws InputException if its settings or ports make no sense
   */
  public ParticipantHost build(String name, Workers workers) {
    List<PortRequest> ports = coupling.graph().requests(name);
    Setup setup =
        new Setup(
            name,
            participants.declarations(),
            ports,
            time.steady(),
            coupling.monolithic(),
            workers);
    Participant participant = participants.type(name).create(setup);
    try {
      return host(participant, setup);
    } catch (RuntimeException | Error unusable) {
      participant.close();
      throw unusable;
    }
  }

  private ParticipantHost host(Participant participant, Setup setup) {
    String name = setup.name();
    if (coupling.monolithic() && !(participant instanceof Linearisable)) {
      throw setup
          .settings()
          .error(
              "participant \""
                  + name
                  + "\" of type "
                  + participants.type(name).name()
                  + " cannot be linearised: it gives no residual and no Jacobian, which coupling.scheme = monolithic needs. Use a partitioned scheme, such as implicit-serial.");
    }
    int count = time.steady() ? 1 : substeps.of(name);
    ParticipantHost host =
        new ParticipantHost(
            count == 1
                ? participant
                : new Subcycled(
                    participant,
                    count,
                    participants.substepLoads(name),
                    time.tolerance().isPresent()),
            setup.ports(),
            coupling.interpolationDegree());
    if (!Defaults.first(settings)) {
      host.watch(new RoundOffWatch(settings.get(TimePlan.KEY), time.end(), name, count));
    }
    return host;
  }

  /** The warnings about it that have arisen in this process. */
  public Warnings warnings() {
    return SettingsAccess.warnings(settings);
  }

  /** What a checkpoint takes for granted, as far as the keys tell. */
  public Premises premises() {
    return ScenarioPremises.of(this);
  }
}

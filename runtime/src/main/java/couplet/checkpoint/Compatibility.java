package couplet.checkpoint;

import couplet.participant.Defaults;
import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Description;
import couplet.proto.v1.PortData;
import couplet.proto.v1.Premises;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Refuses to go on from a checkpoint whose premises no longer hold, and names what has changed.
 * Both sides are put into words here, so the wording is free to change.
 */
public final class Compatibility {
  private Compatibility() {}

  /** Adds to a scenario's premises what its participants say of themselves. */
  public static Premises completed(Premises scenario, Map<String, Description> built) {
    Premises.Builder premises = scenario.toBuilder();
    for (Premises.Participant.Builder participant : premises.getParticipantsBuilderList()) {
      Description description = Objects.requireNonNull(built.get(participant.getName()));
      participant
          .setUnknowns(description.getUnknowns())
          .setMeshDigest(description.getMeshDigest())
          .addAllInputs(ports(description, true))
          .addAllOutputs(ports(description, false));
    }
    return premises.build();
  }

  private static List<String> ports(Description description, boolean input) {
    return description.getPortsList().stream()
        .filter(port -> port.getInput() == input)
        .map(PortData::getName)
        .sorted()
        .toList();
  }

  /** The edition of the defaults with which a checkpoint was written. */
  static int defaultsOf(Checkpoint checkpoint) {
    return Math.max(Defaults.FIRST, checkpoint.getDefaults());
  }

  /** Another edition may give the saved arrays another meaning. */
  public static void checkDefaults(Checkpoint checkpoint, int now) {
    if (defaultsOf(checkpoint) != now) {
      throw refusal(
          List.of(
              "defaults was "
                  + defaultsOf(checkpoint)
                  + " and is now "
                  + now
                  + ", but a saved state holds only for the methods that made it"));
    }
  }

  /** Checks what is known before any participant is built. */
  public static void checkScenario(Premises saved, Premises now) {
    if (saved.getSteady() != now.getSteady()) {
      throw refusal(
          List.of("time.steady was " + saved.getSteady() + " and is now " + now.getSteady()));
    }
    compare(
        "participant",
        each(saved, Premises.Participant::getType),
        each(now, Premises.Participant::getType));
    compare("probe", probes(saved), probes(now));
  }

  /** Checks premises that have been {@link #completed}. */
  public static void checkParticipants(Premises saved, Premises now) {
    compare(
        "the mesh of participant",
        each(saved, Compatibility::mesh),
        each(now, Compatibility::mesh));
    compare(
        "the coupling of participant",
        each(saved, Compatibility::exchanged),
        each(now, Compatibility::exchanged));
  }

  /** Whether the accelerator's history still holds. */
  public static boolean sameCoupling(Premises saved, Premises now) {
    Premises.Coupling was = saved.getCoupling();
    Premises.Coupling is = now.getCoupling();
    return was.getScheme().equals(is.getScheme())
        && was.getOrderList().equals(is.getOrderList())
        && was.getSubstepsList().equals(is.getSubstepsList())
        && was.getAcceleratorList().equals(is.getAcceleratorList());
  }

  private static String mesh(Premises.Participant participant) {
    return participant.getUnknowns() + " unknowns, SHA-256 " + participant.getMeshDigest();
  }

  private static String exchanged(Premises.Participant participant) {
    return "inputs " + participant.getInputsList() + ", outputs " + participant.getOutputsList();
  }

  private static Map<String, String> each(
      Premises premises, Function<Premises.Participant, String> words) {
    Map<String, String> described = new TreeMap<>();
    premises.getParticipantsList().forEach(one -> described.put(one.getName(), words.apply(one)));
    return described;
  }

  private static Map<String, String> probes(Premises premises) {
    Map<String, String> described = new TreeMap<>();
    for (Premises.Participant participant : premises.getParticipantsList()) {
      for (Premises.Probe probe : participant.getProbesList()) {
        described.put(
            probe.getName(),
            probe.getField()
                + " of "
                + participant.getName()
                + (probe.getAtCount() == 0 ? "" : " at " + probe.getAtList())
                + (probe.getBoundariesCount() == 0 ? "" : " on " + probe.getBoundariesList()));
      }
    }
    return described;
  }

  private static void compare(String what, Map<String, String> before, Map<String, String> after) {
    SortedSet<String> names = new TreeSet<>(before.keySet());
    names.addAll(after.keySet());
    List<String> changes = new ArrayList<>();
    for (String name : names) {
      String was = before.getOrDefault(name, "absent");
      String is = after.getOrDefault(name, "absent");
      if (!was.equals(is)) {
        changes.add(what + " \"" + name + "\" has changed\n    was: " + was + "\n    now: " + is);
      }
    }
    if (!changes.isEmpty()) {
      throw refusal(changes);
    }
  }

  private static InputException refusal(List<String> changes) {
    return new InputException(
        "The run cannot be resumed, since its checkpoint does not fit the scenario:\n  "
            + String.join("\n  ", changes)
            + "\nUndo the change, or start a new run with \"couplet run\".");
  }
}

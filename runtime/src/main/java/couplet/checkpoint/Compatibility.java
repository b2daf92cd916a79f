package couplet.checkpoint;

import couplet.participant.InputException;
import couplet.proto.v1.Premises;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Refuses to go on from a checkpoint whose premises no longer hold, and names what has changed. */
public final class Compatibility {
  private Compatibility() {}

  /** Definitions by name, as a checkpoint holds them. */
  public static List<Premises.Item> items(SortedMap<String, String> definitions) {
    return definitions.entrySet().stream()
        .map(
            entry ->
                Premises.Item.newBuilder()
                    .setName(entry.getKey())
                    .setDefinition(entry.getValue())
                    .build())
        .toList();
  }

  /** Checks what is known before any participant is built. */
  public static void checkScenario(Premises saved, Premises now) {
    if (saved.getSteady() != now.getSteady()) {
      throw refusal(
          List.of("time.steady was " + saved.getSteady() + " and is now " + now.getSteady()));
    }
    compare("participant", saved.getTypesList(), now.getTypesList());
    compare("probe", saved.getProbesList(), now.getProbesList());
  }

  /** Checks what the participants say of themselves. */
  public static void checkParticipants(Premises saved, Premises now) {
    compare("the mesh of participant", saved.getMeshesList(), now.getMeshesList());
    compare("the coupling of participant", saved.getPortsList(), now.getPortsList());
  }

  private static void compare(String what, List<Premises.Item> saved, List<Premises.Item> now) {
    SortedMap<String, String> before = definitions(saved);
    SortedMap<String, String> after = definitions(now);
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

  private static SortedMap<String, String> definitions(List<Premises.Item> items) {
    SortedMap<String, String> definitions = new TreeMap<>();
    items.forEach(item -> definitions.put(item.getName(), item.getDefinition()));
    return definitions;
  }

  private static InputException refusal(List<String> changes) {
    return new InputException(
        "The run cannot be resumed, since its checkpoint does not fit the scenario:\n  "
            + String.join("\n  ", changes)
            + "\nUndo the change, or start a new run with \"couplet run\".");
  }
}

package couplet.scenario;

import couplet.coupling.Accelerators;
import couplet.mapping.Mappings;
import couplet.participant.Key;
import couplet.participant.SettingsAccess;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Some keys that belong together, as the declarations that validate them have it.
 *
 * @param chapter its part of the key reference
 * @param name what {@code couplet keys} calls it
 * @param place where in a scenario the keys stand
 * @param keys their declarations
 */
public record KeyTopic(String chapter, String name, String place, List<Key<?>> keys) {
  private static final String BLOCKS = "General keys";
  private static final String PARTICIPANTS = "Participant types";
  private static final String INTERFACES = "Interface types";
  private static final String MAPPINGS = "Mappings";
  private static final String ACCELERATORS = "Accelerators";

  /** All topics, with the participant types, accelerators and mappings on the class path. */
  public static List<KeyTopic> all() {
    List<KeyTopic> topics = new ArrayList<>();
    topics.add(new KeyTopic(BLOCKS, "scenario", "At the top of a scenario.", Scenario.KEYS));
    for (Key<?> key : Scenario.KEYS) {
      if (!key.children().isEmpty()) {
        topics.add(
            new KeyTopic(
                BLOCKS, key.name(), "In `" + key.name() + suffix(key) + "`.", key.children()));
      }
    }
    topics.add(
        new KeyTopic(
            BLOCKS,
            "table",
            "In a block that stands in place of an expression.",
            SettingsAccess.TABLE_KEYS));

    topics.add(
        new KeyTopic(
            PARTICIPANTS,
            "participants",
            "In `participants.NAME`, of any type.",
            Participants.COMMON));
    Participants.knownTypes(List.of())
        .forEach(
            (name, type) ->
                topics.add(variant(PARTICIPANTS, name, "participants.NAME", "type", type.keys())));

    topics.add(
        new KeyTopic(
            INTERFACES,
            "interfaces",
            "In `interfaces.NAME`, of any type.",
            List.of(Interfaces.TYPE, new MappingKeys().choice())));
    for (InterfaceType type : Interfaces.TYPES) {
      topics.add(variant(INTERFACES, type.name(), "interfaces.NAME", "type", type.keys()));
    }
    Mappings.all()
        .forEach(
            (name, mapping) ->
                topics.add(variant(MAPPINGS, name, "interfaces.NAME", "mapping", mapping.keys())));

    topics.add(
        new KeyTopic(
            ACCELERATORS,
            "accelerator",
            "In `coupling.accelerator`, of any type.",
            List.of(Accelerators.typeKey())));
    Accelerators.types()
        .forEach(
            type ->
                topics.add(
                    variant(
                        ACCELERATORS, type.name(), "coupling.accelerator", "type", type.keys())));
    return topics;
  }

  private static KeyTopic variant(
      String chapter, String name, String block, String selector, List<Key<?>> keys) {
    return new KeyTopic(
        chapter, name, "In `" + block + "`, with `" + selector + " = " + name + "`.", keys);
  }

  /** Its keys at any depth by their paths, apart from those in a block that is a topic itself. */
  public Map<String, Key<?>> byPath() {
    Map<String, Key<?>> paths = new LinkedHashMap<>();
    collect("", keys, paths);
    return paths;
  }

  private static void collect(String prefix, List<Key<?>> keys, Map<String, Key<?>> paths) {
    for (Key<?> key : keys) {
      paths.put(prefix + key.name(), key);
      collect(prefix + inside(key), members(key), paths);
    }
  }

  /** The keys in a key's block, unless that block is a topic itself. */
  public static List<Key<?>> members(Key<?> key) {
    return Scenario.KEYS.stream().anyMatch(top -> top.children().equals(key.children()))
        ? List.of()
        : key.children();
  }

  /** What the paths of the keys in a key's block start with, such as {@code boundaries.NAME.}. */
  public static String inside(Key<?> key) {
    return key.name() + suffix(key) + ".";
  }

  private static String suffix(Key<?> key) {
    if (key.description().startsWith("a list")) {
      return "[]";
    }
    return key.description().startsWith("a block of names") ? ".NAME" : "";
  }
}

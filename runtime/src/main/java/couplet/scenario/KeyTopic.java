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
 * @param name what {@code couplet keys} calls it
 * @param place where in a scenario the keys stand
 * @param keys their declarations
 */
public record KeyTopic(String name, String place, List<Key<?>> keys) {
  /** All topics, with the participant types, accelerators and mappings on the class path. */
  public static List<KeyTopic> all() {
    List<KeyTopic> topics = new ArrayList<>();
    topics.add(new KeyTopic("scenario", "At the top of a scenario.", Scenario.KEYS));
    Scenario.KEYS.stream()
        .filter(key -> !key.children().isEmpty())
        .forEach(
            key ->
                topics.add(
                    new KeyTopic(
                        key.name(), "In `" + key.name() + suffix(key) + "`.", key.children())));
    topics.add(
        new KeyTopic(
            "table",
            "In a block that stands in place of an expression.",
            SettingsAccess.TABLE_KEYS));
    topics.add(
        new KeyTopic("participants", "In `participants.NAME`, of any type.", Participants.COMMON));
    Participants.knownTypes(List.of())
        .forEach(
            (name, type) -> topics.add(variant(name, "participants.NAME", "type", type.keys())));
    topics.add(
        new KeyTopic(
            "interfaces",
            "In `interfaces.NAME`, of any type.",
            List.of(Interfaces.TYPE, new MappingKeys().choice())));
    Interfaces.TYPES.forEach(
        type -> topics.add(variant(type.name(), "interfaces.NAME", "type", type.keys())));
    Mappings.all()
        .forEach(
            (name, mapping) ->
                topics.add(variant(name, "interfaces.NAME", "mapping", mapping.keys())));
    topics.add(
        new KeyTopic(
            "accelerator",
            "In `coupling.accelerator`, of any type.",
            List.of(Accelerators.typeKey())));
    Accelerators.types()
        .forEach(
            type -> topics.add(variant(type.name(), "coupling.accelerator", "type", type.keys())));
    return topics;
  }

  private static KeyTopic variant(String name, String block, String selector, List<Key<?>> keys) {
    return new KeyTopic(name, "In `" + block + "`, with `" + selector + " = " + name + "`.", keys);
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
      if (!Scenario.KEYS.contains(key)) {
        collect(prefix + key.name() + suffix(key) + ".", key.children(), paths);
      }
    }
  }

  private static String suffix(Key<?> key) {
    if (key.description().startsWith("a list")) {
      return "[]";
    }
    return key.description().startsWith("a block of names") ? ".NAME" : "";
  }
}

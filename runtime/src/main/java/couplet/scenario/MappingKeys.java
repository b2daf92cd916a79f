package couplet.scenario;

import couplet.mapping.Mapping;
import couplet.mapping.Mappings;
import couplet.participant.Key;
import couplet.participant.Mistakes;
import couplet.participant.Settings;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads an interface's mapping. Keys of the other mappings are ignored, so one edit swaps it. */
final class MappingKeys {
  private final SortedMap<String, Mapping> mappings = Mappings.all();
  private final Key<String> choice =
      Key.choice("mapping", mappings.keySet().toArray(String[]::new))
          .orElse(Mappings.DEFAULT.name())
          .doc("How values pass between the two grids.");

  /** Checks a block that has some keys of its own, and gives its mapping. */
  Mapping read(Settings block, List<Key<?>> own) {
    // A wrong choice is told below, with the block's other mistakes.
    String name = new Mistakes().attempt(() -> block.get(choice)).orElse(Mappings.DEFAULT.name());
    Mapping chosen = Objects.requireNonNull(mappings.get(name));
    SortedMap<String, Key<?>> keys = new TreeMap<>();
    mappings
        .values()
        .forEach(mapping -> mapping.keys().forEach(key -> keys.putIfAbsent(key.name(), key)));
    keys.values().removeIf(key -> key.isRequired() && !block.has(key));
    chosen.keys().forEach(key -> keys.put(key.name(), key));
    own.forEach(key -> keys.put(key.name(), key));
    keys.put(choice.name(), choice);
    block.check(List.copyOf(keys.values()));
    return chosen.configured(block);
  }

  Key<String> choice() {
    return choice;
  }
}

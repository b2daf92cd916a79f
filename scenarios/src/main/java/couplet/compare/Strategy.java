package couplet.compare;

import couplet.Couplet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A way to couple a scenario.
 *
 * @param name its name in the table
 * @param overrides values in HOCON by key; a block sorts before its keys, so it is cleared first
 * @param own whether it is what the scenario does anyway
 */
public record Strategy(String name, SortedMap<String, String> overrides, boolean own) {
  static Strategy named(String name) {
    return new Strategy(name, new TreeMap<>(), false);
  }

  Strategy with(String key, String value) {
    SortedMap<String, String> more = new TreeMap<>(overrides);
    more.put(key, value);
    return new Strategy(name, more, own);
  }

  Strategy own(boolean isOwn) {
    return new Strategy(name, overrides, isOwn);
  }

  Couplet applyTo(Couplet scenario) {
    Couplet changed = scenario;
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      changed = changed.set(override.getKey(), override.getValue());
    }
    return changed;
  }

  /** The lines that do the same at the end of a scenario file. */
  List<String> lines() {
    return overrides.entrySet().stream()
        .map(override -> override.getKey() + " = " + override.getValue())
        .toList();
  }
}

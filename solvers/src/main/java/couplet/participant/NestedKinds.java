package couplet.participant;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The kinds of value that hold other values. */
final class NestedKinds {
  static final String BLOCK = "a block { ... }";

  private NestedKinds() {}

  static ValueKind<Settings> group(List<Key<?>> children) {
    List<Key<?>> keys = List.copyOf(children);
    return new ValueKind<>(
        BLOCK,
        Settings::new,
        (setting, problems) -> new Settings(setting).inspect(keys, problems),
        keys,
        true);
  }

  static ValueKind<Settings> block() {
    return new ValueKind<>(BLOCK, Settings::new, null, List.of(), true);
  }

  static <T> ValueKind<SortedMap<String, T>> each(ValueKind<T> kind) {
    String rule = "a block of names, each with " + kind.description();
    return new ValueKind<>(
        rule,
        setting -> {
          SortedMap<String, T> values = new TreeMap<>();
          setting.members(rule).forEach((name, member) -> values.put(name, kind.read(member)));
          return Collections.unmodifiableSortedMap(values);
        },
        (setting, problems) ->
            setting.members(rule).values().forEach(member -> kind.inspect(member, problems)),
        kind.children(),
        true);
  }

  static <T> ValueKind<List<T>> listOf(ValueKind<T> kind) {
    String rule = "a list, each entry " + kind.description();
    return new ValueKind<>(
        rule,
        setting -> setting.elements(rule).stream().map(kind::read).toList(),
        (setting, problems) ->
            setting.elements(rule).forEach(element -> kind.inspect(element, problems)),
        kind.children(),
        false);
  }
}

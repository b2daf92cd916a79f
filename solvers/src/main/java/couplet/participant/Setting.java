package couplet.participant;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One value of a scenario, not yet interpreted.
 *
 * @param path its keys from the root, such as {@code participants.water.density}
 * @param value what was written
 * @param scope the parameters and files that it may refer to
 */
record Setting(String path, ConfigValue value, Scope scope) {
  private static final int LONGEST_QUOTE = 80;

  Place place() {
    return Place.of(value.origin());
  }

  boolean isBlock() {
    return value instanceof ConfigObject;
  }

  boolean isList() {
    return value instanceof ConfigList;
  }

  /** A member of this block. A null counts as absent, so that an override can remove a key. */
  Optional<Setting> member(String name) {
    return Optional.ofNullable(((ConfigObject) value).get(name))
        .filter(member -> member.valueType() != ConfigValueType.NULL)
        .map(member -> new Setting(pathOf(name), member, scope));
  }

  /** An empty block that stands in for an absent member. */
  Setting emptyMember(String name) {
    return new Setting(
        pathOf(name), ConfigValueFactory.fromMap(Map.of()).withOrigin(value.origin()), scope);
  }

  SortedMap<String, Setting> members(String rule) {
    if (!(value instanceof ConfigObject block)) {
      throw mustBe(rule);
    }
    SortedMap<String, Setting> members = new TreeMap<>();
    block.keySet().forEach(name -> member(name).ifPresent(member -> members.put(name, member)));
    return members;
  }

  List<Setting> elements(String rule) {
    if (!(value instanceof ConfigList list)) {
      throw mustBe(rule);
    }
    return IntStream.range(0, list.size())
        .mapToObj(i -> new Setting(path + "[" + i + "]", list.get(i), scope))
        .toList();
  }

  /** A word, number or flag as it was written. */
  String text(String rule) {
    if (isBlock() || isList() || value.valueType() == ConfigValueType.NULL) {
      throw mustBe(rule);
    }
    return value.atKey("value").getString("value");
  }

  String pathOf(String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  InputException mustBe(String rule) {
    return invalid(", but it must be " + rule + ".");
  }

  /** An error that quotes the value and goes on with the given words. */
  InputException invalid(String continuation) {
    String quote =
        value.valueType() == ConfigValueType.NUMBER
            ? text("a number")
            : value.render(ConfigRenderOptions.concise());
    if (quote.length() > LONGEST_QUOTE) {
      quote = quote.substring(0, LONGEST_QUOTE) + "...";
    }
    return error(path + " is " + quote + continuation);
  }

  InputException error(String message) {
    return new InputException(place() + ": " + message);
  }
}

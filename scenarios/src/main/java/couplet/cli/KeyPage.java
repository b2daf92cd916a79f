package couplet.cli;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.scenario.KeyTopic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the reference of scenario keys, for a terminal or as Markdown. */
final class KeyPage {
  private static final String INTRODUCTION =
"""
# Scenario keys

`couplet keys TOPIC` shows one section, also for your own types. `./couplet keys --markdown > docs/scenario-keys.md` writes this
page from the declarations that validate the keys.

Units are SI, but any consistent set works. Wherever a number goes, so does a constant [expression](expressions.md).

| Value | Stands for |
|---|---|
| expression | a number, an expression or a [table](expressions.md#tables) |
| vector | a list with an expression or the word `free` for each axis |
| text, file | a word or a text in quotes; the path of a file |
| names | a name or a list of names |
| named blocks | a block of names that you choose, each with a block |
""";

  /** Patterns in the descriptions that messages use, each with its short form, applied in order. */
  private static final List<Map.Entry<String, String>> SHORT_FORMS =
      List.of(
          Map.entry("a number, an expression or a table", "expression"),
          Map.entry("a list with an expression or the word free for each axis", "vector"),
          Map.entry("a word or a text in quotes", "text"),
          Map.entry("the path of a file, in quotes", "file"),
          Map.entry("a name or a list of names", "names"),
          Map.entry("a block \\{ \\.\\.\\. }", "block"),
          Map.entry("a whole number of (\\S+) or more", "integer >= $1"),
          Map.entry("a number of (\\S+) or more", "number >= $1"),
          Map.entry("a number above (\\S+) and below (\\S+)", "number in ($1, $2)"),
          Map.entry("a number from (\\S+) to (\\S+)", "number in [$1, $2]"),
          Map.entry("a number above", "number >"),
          Map.entry("\\ba (number|list of)\\b", "$1"),
          Map.entry("a list, each entry (\\w+)", "list of $1s"),
          Map.entry("a block of names, each with (block|expression)", "named $1s"),
          Map.entry("a block of names, each with", "by name:"),
          Map.entry("one of: ", ""));

  /** Fewer rows than this are quicker to read again than to look up in another section. */
  private static final int FEWEST_SHARED_ROWS = 4;

  private final StringBuilder page = new StringBuilder(INTRODUCTION);

  /** The rows that each section has printed, grouped by its outermost keys. */
  private final Map<KeyTopic, List<List<String>>> printed = new LinkedHashMap<>();

  private KeyPage() {}

  static String markdown(List<KeyTopic> topics) {
    Map<String, List<KeyTopic>> chapters =
        topics.stream()
            .collect(
                Collectors.groupingBy(KeyTopic::chapter, LinkedHashMap::new, Collectors.toList()));
    KeyPage writer = new KeyPage();
    writer.page.append("\nContents:\n\n");
    chapters.forEach(writer::contents);
    chapters.forEach(writer::chapter);
    return writer.page.toString();
  }

  private void contents(String chapter, List<KeyTopic> topics) {
    page.append(
        topics.stream()
            .map(topic -> topic.keys().isEmpty() ? topic.name() + " (no keys)" : link(topic))
            .collect(Collectors.joining(", ", "- **" + chapter + ":** ", "\n")));
  }

  private void chapter(String chapter, List<KeyTopic> topics) {
    page.append("\n## ").append(chapter).append('\n');
    printed.clear();
    topics.stream().filter(topic -> !topic.keys().isEmpty()).forEach(this::section);
  }

  private void section(KeyTopic topic) {
    Map<String, List<String>> own = new LinkedHashMap<>();
    Map<List<String>, String> blocks = new HashMap<>();
    topic.keys().forEach(key -> own.put(key.name(), rows("", key, blocks)));
    page.append("\n### ").append(topic.name()).append("\n\n").append(topic.place());
    printed.forEach(
        (earlier, groups) -> {
          List<String> shared =
              own.keySet().stream().filter(name -> groups.contains(own.get(name))).toList();
          if (own.values().stream().filter(groups::contains).mapToInt(List::size).sum()
              >= FEWEST_SHARED_ROWS) {
            page.append(" It has these keys of ")
                .append(link(earlier))
                .append(": `")
                .append(String.join("`, `", shared))
                .append("`.");
            shared.forEach(own::remove);
          }
        });
    page.append(
        own.isEmpty() ? "\n" : "\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
    own.values().forEach(rows -> rows.forEach(page::append));
    printed.put(topic, List.copyOf(own.values()));
  }

  /**
   * The rows of a key and of the keys in it.
   *
   * @param blocks the path of each block of this section so far, by its rows without that path
   */
  private static List<String> rows(String prefix, Key<?> key, Map<List<String>, String> blocks) {
    List<Key<?>> members = KeyTopic.members(key);
    String path = prefix + key.name();
    String twin =
        members.isEmpty()
            ? null
            : blocks.putIfAbsent(
                members.stream()
                    .flatMap(member -> rows("", member, new HashMap<>()).stream())
                    .toList(),
                path);
    if (twin != null) {
      return List.of(row(path, key, " It has the keys of `" + twin + "`."));
    }
    List<String> rows = new ArrayList<>(List.of(row(path, key, "")));
    members.forEach(member -> rows.addAll(rows(prefix + KeyTopic.inside(key), member, blocks)));
    return rows;
  }

  private static String row(String path, Key<?> key, String remark) {
    String value = key.description();
    for (Map.Entry<String, String> form : SHORT_FORMS) {
      value = value.replaceAll(form.getKey(), form.getValue());
    }
    return Stream.of(
            "`" + path + "`",
            key.unit().isEmpty() ? value : value + ", in " + key.unit(),
            usual(key),
            key.doc() + remark)
        .map(cell -> cell.replace("|", "\\|").replace("*", "\\*"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String link(KeyTopic topic) {
    return "[" + topic.name() + "](#" + topic.name() + ")";
  }

  static String text(KeyTopic topic) {
    StringBuilder text = new StringBuilder(topic.place().replace("`", ""));
    text.append(topic.keys().isEmpty() ? " It has no keys of its own.\n" : "\n");
    topic
        .byPath()
        .forEach(
            (path, key) -> {
              text.append("\n").append(path).append(": ").append(key.description());
              if (!key.unit().isEmpty()) {
                text.append(" [").append(key.unit()).append(']');
              }
              if (!usual(key).isEmpty()) {
                text.append(key.isRequired() ? "; " : "; default ").append(usual(key));
              }
              text.append("\n    ").append(key.doc()).append('\n');
            });
    return text.toString();
  }

  private static String usual(Key<?> key) {
    return key.isRequired() ? "required" : key.defaultValue().map(KeyPage::show).orElse("");
  }

  private static String show(Object value) {
    if (value instanceof Double number) {
      return Double.toString(number).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
    }
    if (value instanceof Expression expression) {
      return expression.variesInSpace() || expression.variesInTime()
          ? "a formula"
          : show(expression.at(0, 0, 0, 0));
    }
    if (value instanceof double[] numbers) {
      return show(Arrays.stream(numbers).boxed().toList());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(KeyPage::show).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Optional<?> component) {
      return component.map(KeyPage::show).orElse("free");
    }
    return value.toString();
  }
}

package couplet.cli;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.scenario.KeyTopic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the reference of scenario keys, for a terminal or as Markdown. */
final class KeyPage {
  private KeyPage() {}

  static String markdown(List<KeyTopic> topics) {
    StringBuilder page =
        new StringBuilder(
            """
        # Scenario keys

        `./couplet keys --markdown > docs/scenario-keys.md` writes this page from the declarations that validate the keys.
        `couplet keys TOPIC` shows one section, also for your own types. Units are SI, but any consistent set works.
        Wherever a number goes, so does a constant [expression](expressions.md).
        """);
    for (KeyTopic topic : topics) {
      page.append("\n## ").append(topic.name()).append("\n\n").append(topic.place());
      page.append(
          topic.keys().isEmpty()
              ? " It has no keys of its own.\n"
              : "\n\n| Key | Value | Unit | Default | Meaning |\n|---|---|---|---|---|\n");
      topic
          .byPath()
          .forEach(
              (path, key) ->
                  page.append(
                      Stream.of(
                              "`" + path + "`",
                              key.description(),
                              key.unit(),
                              usual(key),
                              key.doc())
                          .map(cell -> cell.replace("|", "\\|").replace("*", "\\*"))
                          .collect(Collectors.joining(" | ", "| ", " |\n"))));
    }
    return page.toString();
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

package couplet.cli;

import couplet.participant.InputException;
import couplet.scenario.KeyTopic;
import couplet.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the keys that a scenario may have. */
@Command(name = "keys", description = "Shows scenario keys with their units and defaults.")
final class KeysCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      arity = "0..1",
      paramLabel = "TOPIC",
      description = "A block or a type. Without it, the topics are listed.")
  private String name = "";

  @Option(names = "--markdown", description = "Prints Markdown tables, by default of all topics.")
  private boolean markdown;

  KeysCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<KeyTopic> all = KeyTopic.all();
    List<KeyTopic> topics =
        all.stream().filter(topic -> name.isEmpty() || topic.name().equals(name)).toList();
    if (topics.isEmpty()) {
      throw new InputException("couplet keys: " + unknown(all));
    }
    if (markdown) {
      terminal.out().print(KeyPage.markdown(topics));
    } else if (name.isEmpty()) {
      topics.forEach(
          topic ->
              terminal
                  .out()
                  .printf(Locale.ROOT, "%-20s %s%n", topic.name(), topic.place().replace("`", "")));
    } else {
      topics.forEach(topic -> terminal.out().print(KeyPage.text(topic)));
    }
    terminal.out().flush();
    return ExitCode.DONE.number();
  }

  /** A user who is looking for a key is told where it is. */
  private String unknown(List<KeyTopic> all) {
    List<String> holders =
        all.stream()
            .filter(
                topic ->
                    topic.byPath().keySet().stream()
                        .anyMatch(path -> ("." + topic.name() + "." + path).endsWith("." + name)))
            .map(KeyTopic::name)
            .toList();
    return holders.isEmpty()
        ? Spelling.unknown("topic", name, all.stream().map(KeyTopic::name).toList())
        : "\""
            + name
            + "\" is a key, not a topic. These topics have it: "
            + String.join(", ", holders)
            + ".";
  }
}

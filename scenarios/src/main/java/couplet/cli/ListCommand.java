package couplet.cli;

import couplet.builtin.Builtins;
import java.io.IOException;
import java.util.Locale;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Prints each built-in scenario's name and description. */
@Command(name = "list", description = "Lists the built-in scenarios.")
final class ListCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Builtins builtins;

  ListCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    SortedSet<String> names = builtins.names();
    int width = names.stream().mapToInt(String::length).max().orElse(0);
    for (String name : names) {
      terminal
          .out()
          .printf(Locale.ROOT, "%-" + width + "s  %s%n", name, builtins.description(name));
    }
    return ExitCode.DONE.number();
  }
}

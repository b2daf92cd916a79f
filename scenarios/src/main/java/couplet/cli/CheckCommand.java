package couplet.cli;

import couplet.builtin.Builtins;
import couplet.participant.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Tells all mistakes of a scenario, or else what it consists of. */
@Command(name = "check", description = "Lists all mistakes of a scenario, or else describes it.")
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Builtins builtins;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or a built-in's name.")
  private Path scenario = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  CheckCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    try {
      new CheckReport(options.open(scenario, builtins).rehearse(), terminal.out())
          .print(Runtime.getRuntime().maxMemory());
      return ExitCode.DONE.number();
    } catch (InputException error) {
      int count = error.mistakes().size();
      terminal.err().println(error.getMessage());
      terminal
          .err()
          .printf(Locale.ROOT, "%nFound %d %s.%n", count, count == 1 ? "mistake" : "mistakes");
      return ExitCode.BAD_INPUT.number();
    }
  }
}

package couplet.cli;

import couplet.builtin.Builtins;
import couplet.participant.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Copies a built-in scenario for editing. */
@Command(name = "init", description = "Copies a built-in scenario into a folder, for editing.")
final class InitCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Builtins builtins;

  @Parameters(index = "0", paramLabel = "NAME", description = "A built-in scenario.")
  private String name = "";

  @Parameters(
      index = "1",
      paramLabel = "DIR",
      description = "The folder. No file in it is changed.")
  private Path folder = Path.of("");

  InitCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException("\"" + folder + "\" is a file, but init needs a folder.");
    }
    builtins.copy(name, folder).forEach(file -> terminal.out().println("Wrote " + file));
    terminal.out().println("Run it with: couplet run " + folder.resolve(Builtins.fileName(name)));
    return ExitCode.DONE.number();
  }
}

package couplet.cli;

import couplet.participant.InputException;
import couplet.text.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    if (!builtins.names().contains(name)) {
      throw new InputException(
          "There is no built-in scenario \""
              + name
              + "\".\n"
              + Spelling.hint(name, builtins.names())
              + "\"couplet list\" shows them all.");
    }
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException("\"" + folder + "\" is a file, but init needs a folder.");
    }
    for (String file : absentFiles()) {
      Path target = folder.resolve(file);
      Files.createDirectories(target.toAbsolutePath().getParent());
      Files.write(target, builtins.read(file), StandardOpenOption.CREATE_NEW);
      terminal.out().println("Wrote " + target);
    }
    terminal.out().println("Run it with: couplet run " + folder.resolve(Builtins.fileName(name)));
    return ExitCode.DONE.number();
  }

  /** A file that is there with the same contents stays, since scenarios share their parts. */
  private List<String> absentFiles() throws IOException {
    List<String> absent = new ArrayList<>();
    for (String file : builtins.filesOf(name)) {
      Path target = folder.resolve(file);
      if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        absent.add(file);
      } else if (!Files.isRegularFile(target)
          || !Arrays.equals(Files.readAllBytes(target), builtins.read(file))) {
        throw new InputException(
            "\""
                + target
                + "\" exists with other contents, so nothing was written. Choose another folder.");
      }
    }
    return absent;
  }
}

package couplet.cli;

import couplet.builtin.Builtins;
import couplet.promises.Pin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Every command, option, exit code and built-in name stays. */
class PromisedCommandsTest {
  private final List<String> lines = new ArrayList<>();

  @Test
  void theCommandLineIsThePinnedOne() throws IOException {
    Builtins builtins = Builtins.packaged();
    CoupletCommand.commands(Terminal.system(), builtins).getSubcommands().forEach(this::describe);
    builtins.names().forEach(name -> lines.add("built-in " + name));
    for (ExitCode code : ExitCode.values()) {
      lines.add("exit code " + code.number() + ": " + code);
    }
    Pin.check("commands.txt", lines);
  }

  private void describe(String name, CommandLine command) {
    lines.add(
        name
            + " takes "
            + command.getCommandSpec().positionalParameters().stream()
                .map(
                    parameter ->
                        parameter.paramLabel()
                            + " "
                            + parameter.arity()
                            + (parameter.isMultiValue() ? " repeated" : ""))
                .toList());
    for (OptionSpec option : command.getCommandSpec().options()) {
      String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
      for (String flag : option.names()) {
        lines.add(name + " " + flag + value + (option.required() ? "; required" : ""));
      }
    }
  }
}

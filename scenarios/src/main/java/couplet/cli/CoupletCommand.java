package couplet.cli;

import couplet.builtin.Builtins;
import couplet.text.Spelling;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root of the command line. */
@Command(
    name = "couplet",
    description = "Runs coupled multiphysics problems.",
    mixinStandardHelpOptions = true,
    versionProvider = CoupletCommand.Version.class,
    scope = ScopeType.INHERIT,
    synopsisSubcommandLabel = "COMMAND",
    sortOptions = false,
    sortSynopsis = false)
final class CoupletCommand {
  private CoupletCommand() {}

  /** All commands, with their options. */
  static CommandLine commands(Terminal terminal, Builtins builtins) {
    CommandLine commands =
        new CommandLine(new CoupletCommand())
            .addSubcommand(new RunCommand(terminal, builtins))
            .addSubcommand(new CheckCommand(terminal, builtins))
            .addSubcommand(new ResumeCommand(terminal))
            .addSubcommand(new ReportCommand(terminal))
            .addSubcommand(new ValidateCommand(terminal, builtins))
            .addSubcommand(new CompareCommand(terminal, builtins))
            .addSubcommand(new NodeCommand(terminal))
            .addSubcommand(new ListCommand(terminal, builtins))
            .addSubcommand(new InitCommand(terminal, builtins))
            .addSubcommand(new KeysCommand(terminal))
            .addSubcommand(new CompletionCommand(terminal, builtins))
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((mistake, given) -> misused(mistake, terminal.err()))
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> Failures.report(failure, terminal).number());
    HelpPages.addTo(commands);
    return commands;
  }

  /** Runs one command and gives its exit code. It throws nothing. */
  static int execute(Terminal terminal, Builtins builtins, String... arguments) {
    CommandLine commands = commands(terminal, builtins);
    if (arguments.length == 0) {
      commands.usage(terminal.err());
      return ExitCode.BAD_INPUT.number();
    }
    try {
      return commands.execute(arguments[0].equals("help") ? helpOn(arguments) : arguments);
    } catch (Error failure) {
      return Failures.report(failure, terminal).number();
    }
  }

  /** Takes "help run" for "run --help". */
  private static String[] helpOn(String[] arguments) {
    return Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new);
  }

  private static int misused(ParameterException mistake, PrintWriter err) {
    err.println(mistake.getMessage());
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      CommandLine command = mistake.getCommandLine();
      Set<String> known =
          unmatched.isUnknownOption()
              ? command.getCommandSpec().optionsMap().keySet()
              : command.getSubcommands().keySet();
      String word = unmatched.getUnmatched().get(0);
      if (word.matches("\\w.*=.*") && command.getCommandSpec().findOption("--set") != null) {
        err.print("Did you mean \"--set " + word + "\"? ");
      } else {
        err.print(Spelling.hint(word.replaceFirst("=.*", ""), known));
      }
    }
    err.println(
        "See \"" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
    return ExitCode.BAD_INPUT.number();
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = CoupletCommand.class.getPackage().getImplementationVersion();
      return new String[] {
        "Couplet " + Objects.requireNonNullElse(version, "(not packaged)"),
        "Java " + Runtime.version()
      };
    }
  }
}

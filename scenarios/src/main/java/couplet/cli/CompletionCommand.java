package couplet.cli;

import couplet.builtin.Builtins;
import couplet.scenario.KeyTopic;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Prints the script by which a shell completes commands, options, files and built-in names. */
@Command(name = "completion", description = "Prints a completion script for bash and zsh.")
final class CompletionCommand implements Callable<Integer> {
  /** Picocli completes a parameter with either files or words, and a scenario may be both. */
  private static final String NAMES =
      """

      function _couplet_with_names() {
        _complete_couplet "$@"
        local names=""
        case "${COMP_WORDS[1]}" in
          run|check|validate|compare|init) names="BUILTINS" ;;
          keys) names="TOPICS" ;;
        esac
        case "${COMP_WORDS[COMP_CWORD-1]}" in SWITCHES) ;; -*) names="" ;; esac
        if [ "$COMP_CWORD" -gt 1 ] && [ -n "$names" ]; then
          COMPREPLY+=($(compgen -W "$names" -- "${COMP_WORDS[COMP_CWORD]}"))
        fi
      }
      complete -F _couplet_with_names -o default couplet
      """;

  private final Terminal terminal;
  private final Builtins builtins;

  @Spec private CommandSpec spec = CommandSpec.create();

  CompletionCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    terminal.out().print(AutoComplete.bash("couplet", spec.root().commandLine()));
    terminal
        .out()
        .print(
            NAMES
                .replace("SWITCHES", switches())
                .replace("BUILTINS", String.join(" ", builtins.names()))
                .replace(
                    "TOPICS",
                    KeyTopic.all().stream().map(KeyTopic::name).collect(Collectors.joining(" "))));
    terminal.out().flush();
    return ExitCode.DONE.number();
  }

  /** The options that take no value, so that a name may follow them. */
  private String switches() {
    return spec.root().subcommands().values().stream()
        .flatMap(command -> command.getCommandSpec().options().stream())
        .filter(option -> option.arity().max() == 0 && !option.hidden())
        .map(OptionSpec::longestName)
        .distinct()
        .collect(Collectors.joining("|"));
  }
}

package couplet.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Gives each command's help its examples, exit codes and groups of options. */
final class HelpPages {
  private static final List<String> EXAMPLES =
      List.of(
          "list",
          "init NAME my-case",
          "check my-case/NAME.conf",
          "check flag.conf --set mesh.refine=2",
          "keys",
          "keys navier-stokes",
          "run flag.conf",
          "run flag.conf --set time.end=2 --out short --overwrite",
          "run flag.conf --spawn",
          "resume results/flag",
          "resume results/flag --set time.end=20",
          "report results/flag",
          "validate",
          "validate flag.conf",
          "compare flag.conf",
          "node --join 127.0.0.1:7000 --name left",
          "completion > ~/.couplet-completion && . ~/.couplet-completion");
  private static final List<String> CLUSTER =
      List.of(
          "--listen",
          "--spawn",
          "--data-port",
          "--join",
          "--node-timeout",
          "--tls",
          "--insecure",
          "--name");

  private HelpPages() {}

  static void addTo(CommandLine root) {
    describe(
        root,
        EXAMPLES.stream()
            .filter(example -> example.matches("list|init.*|check my.*|run flag.conf"))
            .toList());
    root.getSubcommands()
        .forEach(
            (name, command) ->
                describe(
                    command,
                    EXAMPLES.stream()
                        .filter(example -> (example + " ").startsWith(name + " "))
                        .toList()));
  }

  private static void describe(CommandLine command, List<String> examples) {
    Map<String, String> codes = new LinkedHashMap<>();
    for (ExitCode code : ExitCode.values()) {
      codes.put(String.valueOf(code.number()), code.meaning());
    }
    UsageMessageSpec usage = command.getCommandSpec().usageMessage();
    usage
        .abbreviateSynopsis(true)
        .parameterListHeading("%n")
        .commandListHeading("%nCommands:%n")
        .exitCodeListHeading("%nExit codes:%n")
        .exitCodeList(codes)
        .footerHeading("%nExamples:%n")
        .footer(examples.stream().map(example -> "  couplet " + example).toArray(String[]::new));
    usage
        .sectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_OPTION_LIST,
            help ->
                options(help, "Options", false)
                    + options(help, "Options for several processes", true));
  }

  private static String options(Help help, String heading, boolean cluster) {
    List<OptionSpec> options =
        help.commandSpec().options().stream()
            .filter(
                option ->
                    !option.hidden()
                        && CLUSTER.stream().anyMatch(option.longestName()::startsWith) == cluster)
            .toList();
    return options.isEmpty()
        ? ""
        : help.createHeading("%n" + heading + ":%n") + help.optionListExcludingGroups(options);
  }
}

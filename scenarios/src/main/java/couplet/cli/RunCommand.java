package couplet.cli;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.Spelling;
import couplet.results.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a scenario and reports how it went. */
@Command(name = "run", description = "Runs a scenario and writes its results.")
final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Builtins builtins;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or a built-in's name.")
  private Path scenario = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key, as in --set time.end=2. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder. Default: results/ and the scenario's name.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replaces the results of an earlier run.")
  private boolean overwrite;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for the solvers. Default: one for each processor.")
  private int threads = Runtime.getRuntime().availableProcessors();

  RunCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    Couplet run = withOverrides(locate());
    String name = String.valueOf(scenario.getFileName()).replaceFirst("(?<=.)\\.conf$", "");
    Path folder = out == null ? Path.of("results", name) : out;
    RunResult result;
    try (Progress progress = new Progress(name, terminal, System::nanoTime)) {
      result = run.out(folder).overwrite(overwrite).threads(threads).listener(progress).run();
    }
    if (result.status() == RunResult.Status.COMPLETED) {
      printSummary(result);
    } else {
      terminal.err().println(result.message());
    }
    if (Files.isDirectory(folder)) {
      terminal.out().println("Results are in " + folder);
    }
    return ExitCode.of(result.status()).number();
  }

  private Couplet locate() throws IOException {
    if (Files.exists(scenario) && !Files.isDirectory(scenario)) {
      return Couplet.scenario(scenario);
    }
    String name = scenario.toString();
    if (builtins.names().contains(name)) {
      return Couplet.scenario(Builtins.fileName(name), builtins);
    }
    if (Files.isDirectory(scenario)) {
      throw new InputException("\"" + name + "\" is a folder. Name the scenario file in it.");
    }
    throw new InputException(
        "\""
            + name
            + "\" is neither a file nor a built-in scenario.\n"
            + Spelling.hint(name, builtins.names())
            + "\"couplet list\" shows the built-in ones.");
  }

  private Couplet withOverrides(Couplet plain) {
    Couplet run = plain;
    for (String override : overrides) {
      String[] parts = override.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new InputException(
            "--set: \"" + override + "\" must have the form KEY=VALUE, as in --set time.end=2.");
      }
      run = run.set(parts[0].strip(), parts[1]);
    }
    return run;
  }

  private void printSummary(RunResult result) {
    int steps = result.steps().size();
    terminal
        .out()
        .printf(
            Locale.ROOT,
            "Completed %d %s in %.1f s, with %.1f coupling iterations per step.%n",
            steps,
            steps == 1 ? "step" : "steps",
            result.wallSeconds(),
            result.meanIterations());
    List<String> columns =
        result.probes().keySet().stream().filter(name -> !name.equals("time")).toList();
    int width = columns.stream().mapToInt(String::length).max().orElse(0);
    for (String column : columns) {
      terminal
          .out()
          .printf(Locale.ROOT, "  %-" + width + "s  % .6e%n", column, result.last(column));
    }
  }
}

package couplet.cli;

import couplet.Couplet;
import couplet.results.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a scenario and reports how it went. */
@Command(name = "run", description = "Runs a scenario and writes its results.")
final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Builtins builtins;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or a built-in's name.")
  private Path scenario = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder. Default: results/ and the scenario's name.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replaces the results of an earlier run.")
  private boolean overwrite;

  RunCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    Couplet run = options.open(scenario, builtins);
    String name = ScenarioOptions.nameOf(scenario);
    Path folder = out == null ? Path.of("results", name) : out;
    RunResult result;
    try (Progress progress = new Progress(name, terminal, System::nanoTime)) {
      result = run.out(folder).overwrite(overwrite).listener(progress).run();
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

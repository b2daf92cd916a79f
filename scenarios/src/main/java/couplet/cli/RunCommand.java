package couplet.cli;

import couplet.Couplet;
import couplet.builtin.Builtins;
import java.io.IOException;
import java.nio.file.Path;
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

  @Mixin private ClusterOptions cluster = new ClusterOptions();

  RunCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    Couplet run = options.open(scenario, builtins);
    String name = ScenarioOptions.nameOf(scenario);
    Path folder = out == null ? Path.of("results", name) : out;
    return cluster.around(
        run.overwrite(overwrite),
        options.solvers(),
        terminal,
        placed -> new ShownRun(terminal).run(placed, name, folder));
  }
}

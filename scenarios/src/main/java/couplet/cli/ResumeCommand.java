package couplet.cli;

import couplet.Couplet;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes up the run in a results folder. */
@Command(name = "resume", description = "Goes on with a run from its last checkpoint.")
final class ResumeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "The run's results folder.")
  private Path folder = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Goes on in another folder, and leaves the first as it is.")
  private @Nullable Path out;

  @Option(
      names = "--overwrite",
      description = "Replaces the results in --out, or those that have no sound checkpoint.")
  private boolean overwrite;

  @Mixin private ClusterOptions cluster = new ClusterOptions();

  ResumeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Couplet run = options.applyTo(Couplet.resume(folder)).overwrite(overwrite);
    Path target = out == null ? folder : out;
    return cluster.around(
        run,
        options.solvers(),
        terminal,
        placed -> new ShownRun(terminal).run(placed, folder.toString(), target));
  }
}

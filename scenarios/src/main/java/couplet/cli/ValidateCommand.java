package couplet.cli;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.InputException;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.RunStart;
import couplet.run.StepRecord;
import couplet.validation.Suite;
import couplet.validation.ValidationTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs scenarios and compares them with the reference values in their files. */
@Command(
    name = "validate",
    description = "Runs scenarios and compares them with their reference values.")
final class ValidateCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Builtins builtins;

  @Parameters(
      paramLabel = "NAME",
      description =
          "A scenario file, or a built-in's name. Default: all built-ins with reference values.")
  private List<Path> scenarios = new ArrayList<>();

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Keeps each scenario's results in a folder under DIR. Default: no file is written.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replaces the results of earlier runs in --out.")
  private boolean overwrite;

  @Option(
      names = "--quick",
      description = "Leaves out the scenarios that are marked with reference.duration = long.")
  private boolean quick;

  ValidateCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    if (overwrite && out == null) {
      throw new InputException(
          "--overwrite is for the results in --out. Add --out DIR, or leave it out.");
    }
    Suite suite = suite();
    List<String> leftOut = quick ? suite.removeLong() : List.of();
    ValidationTable table = new ValidationTable();
    ExitCode worst = ExitCode.DONE;
    for (Map.Entry<String, Couplet> run : suite.scenarios().entrySet()) {
      ExitCode code = validate(run.getKey(), run.getValue(), table);
      worst = code.number() > worst.number() ? code : worst;
      if (code == ExitCode.INTERRUPTED) {
        break;
      }
    }
    terminal.out().println();
    table.lines().forEach(terminal.out()::println);
    if (!leftOut.isEmpty()) {
      terminal.out().println("Left out as long: " + String.join(", ", leftOut) + ".");
    }
    return (worst == ExitCode.DONE && table.hasMisses() ? ExitCode.OTHER : worst).number();
  }

  private Suite suite() throws IOException {
    Suite suite = new Suite();
    if (scenarios.isEmpty()) {
      suite.addBuiltins(builtins, options::applyTo);
    }
    for (Path scenario : scenarios) {
      suite.add(ScenarioOptions.nameOf(scenario), options.open(scenario, builtins));
    }
    return suite;
  }

  private ExitCode validate(String name, Couplet scenario, ValidationTable table) {
    Optional<Path> folder = Optional.ofNullable(out).map(parent -> parent.resolve(name));
    Couplet run = folder.map(scenario::out).orElse(scenario).overwrite(overwrite);
    Optional<Reporting> reporting = folder.map(path -> new Reporting(terminal, path));
    long started = System.nanoTime();
    RunResult result;
    try (Progress progress = new Progress(name, terminal, System::nanoTime)) {
      result = run.listener(new WithoutWarnings(progress)).run();
    } catch (InputException | UncheckedIOException failure) {
      table.addFailure(name, (System.nanoTime() - started) / 1e9);
      terminal.err().print(name + ": ");
      return Failures.report(failure, terminal);
    } finally {
      reporting.ifPresent(Reporting::afterRun);
    }
    table.addWarnings(name, result.warnings());
    if (result.status() == RunResult.Status.COMPLETED) {
      table.add(name, result.comparisons(), result.wallSeconds());
    } else {
      table.addFailure(name, result.wallSeconds());
      terminal.err().println(name + ": " + result.message());
    }
    return ExitCode.of(result.status());
  }

  /** Passes on all but the warnings, which come below the table, where they cannot scroll away. */
  private record WithoutWarnings(RunListener progress) implements RunListener {
    @Override
    public void started(RunStart start) {
      progress.started(start);
    }

    @Override
    public void resumed(int step, double time) {
      progress.resumed(step, time);
    }

    @Override
    public void noticed(String notice) {
      progress.noticed(notice);
    }

    @Override
    public void iterated(int iteration, double residual) {
      progress.iterated(iteration, residual);
    }

    @Override
    public void stepped(StepRecord step) {
      progress.stepped(step);
    }
  }
}

package couplet.cli;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.InputException;
import couplet.run.RunResult;
import couplet.validation.ValidationTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  @Option(names = "--overwrite", description = "Replaces the results of earlier runs.")
  private boolean overwrite;

  ValidateCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    ValidationTable table = new ValidationTable();
    ExitCode worst = ExitCode.DONE;
    for (Map.Entry<String, Couplet> run :
        (scenarios.isEmpty() ? allBuiltins() : named()).entrySet()) {
      ExitCode code = validate(run.getKey(), run.getValue(), table);
      worst = code.number() > worst.number() ? code : worst;
      if (code == ExitCode.INTERRUPTED) {
        break;
      }
    }
    terminal.out().println();
    table.lines().forEach(terminal.out()::println);
    return (worst == ExitCode.DONE && table.hasMisses() ? ExitCode.OTHER : worst).number();
  }

  private Map<String, Couplet> allBuiltins() throws IOException {
    Map<String, Couplet> runs = new LinkedHashMap<>();
    for (String name : builtins.names()) {
      Couplet run = options.applyTo(builtins.scenario(name));
      if (!run.read().references().isEmpty()) {
        runs.put(name, run);
      }
    }
    if (runs.isEmpty()) {
      throw new InputException(
          "No built-in scenario has reference values, so there is nothing to validate.");
    }
    return runs;
  }

  /** Reads all before the first runs, so that a mistake in the last does not show after an hour. */
  private Map<String, Couplet> named() throws IOException {
    Map<String, Couplet> runs = new LinkedHashMap<>();
    for (Path scenario : scenarios) {
      Couplet run = options.open(scenario, builtins);
      if (run.read().references().isEmpty()) {
        throw new InputException(
            "\""
                + scenario
                + "\" has no reference values. Add some, as in:\n"
                + "reference.values = [{ last = tip.y, expect = 0.82, percent = 1 }]");
      }
      String name = ScenarioOptions.nameOf(scenario);
      for (int copy = 2; runs.containsKey(name); copy++) {
        name = ScenarioOptions.nameOf(scenario) + "-" + copy;
      }
      runs.put(name, run);
    }
    return runs;
  }

  private ExitCode validate(String name, Couplet scenario, ValidationTable table) {
    Couplet run = out == null ? scenario : scenario.out(out.resolve(name)).overwrite(overwrite);
    long started = System.nanoTime();
    RunResult result;
    try (Progress progress = new Progress(name, terminal, System::nanoTime)) {
      result = run.listener(progress).run();
    } catch (InputException | UncheckedIOException failure) {
      table.addFailure(name, (System.nanoTime() - started) / 1e9);
      terminal.err().print(name + ": ");
      return Failures.report(failure, terminal);
    }
    if (result.status() == RunResult.Status.COMPLETED) {
      table.add(name, result.comparisons(), result.wallSeconds());
    } else {
      table.addFailure(name, result.wallSeconds());
      terminal.err().println(name + ": " + result.message());
    }
    return ExitCode.of(result.status());
  }
}

package couplet.cli;

import couplet.Couplet;
import couplet.reference.References;
import couplet.run.RunResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Runs with progress on the terminal, and reports how it went. */
final class ShownRun {
  private final Terminal terminal;

  ShownRun(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Gives the exit code. */
  int run(Couplet run, String name, Path folder) {
    RunResult result;
    Reporting reporting = new Reporting(terminal, folder);
    Optional<Path> report;
    try (Progress progress = new Progress(name, terminal, System::nanoTime)) {
      result = run.out(folder).listener(progress).run();
    } finally {
      report = reporting.afterRun();
    }
    if (result.status() == RunResult.Status.COMPLETED) {
      printSummary(result);
    } else {
      terminal.err().println(result.message());
    }
    if (Files.isDirectory(folder)) {
      terminal.out().println("Results are in " + folder);
      report.ifPresent(page -> terminal.out().println("The report is " + page));
      if (result.status() != RunResult.Status.COMPLETED && !result.steps().isEmpty()) {
        terminal
            .out()
            .println("\"couplet resume " + folder + "\" goes on from the last checkpoint.");
      }
    }
    return ExitCode.of(result.status()).number();
  }

  private void printSummary(RunResult result) {
    int steps = result.steps().size();
    terminal
        .out()
        .printf(
            Locale.ROOT,
            "Completed %d %s in %.1f s, with %.1f coupling iterations per step%s.%n",
            steps,
            steps == 1 ? "step" : "steps",
            result.wallSeconds(),
            result.meanIterations(),
            switch (result.warnings().size()) {
              case 0 -> "";
              case 1 -> ", BUT WITH A WARNING";
              default -> ", BUT WITH " + result.warnings().size() + " WARNINGS";
            });
    List<String> columns =
        result.probes().keySet().stream().filter(name -> !name.equals("time")).toList();
    int width = columns.stream().mapToInt(String::length).max().orElse(0);
    for (String column : columns) {
      terminal
          .out()
          .printf(Locale.ROOT, "  %-" + width + "s  % .6e%n", column, result.last(column));
    }
    long unreached = result.comparisons().stream().filter(References::unreached).count();
    if (unreached > 0) {
      terminal
          .out()
          .println(
              "The run ends too early for "
                  + unreached
                  + " of its "
                  + result.comparisons().size()
                  + " reference values, so they were not met.");
    }
    if (!result.warnings().isEmpty()) {
      terminal.out().println("The warnings, with their remedies, are above and in the report.");
    }
  }
}

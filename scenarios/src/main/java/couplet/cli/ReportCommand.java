package couplet.cli;

import couplet.report.RunReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Writes the page of a run anew. */
@Command(
    name = "report",
    description = "Writes report.html for a run, even one that was killed or is still going.")
final class ReportCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "The run's results folder.")
  private Path folder = Path.of("");

  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    terminal.out().println("The report is " + RunReport.write(folder));
    return ExitCode.DONE.number();
  }
}

package couplet.cli;

import couplet.report.RunReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Writes the page that follows a command, whose outcome no failure here may change. */
final class Reporting {
  interface Writing {
    Path write() throws IOException;
  }

  private final Terminal terminal;
  private final Path folder;
  private final String earlierSummary;

  /** Looks at a folder before a run. */
  Reporting(Terminal terminal, Path folder) {
    this.terminal = terminal;
    this.folder = folder;
    earlierSummary = summary();
  }

  /** A run that was refused, or stopped before it touched the folder, gets no page. */
  Optional<Path> afterRun() {
    boolean interrupted = Thread.interrupted();
    try {
      String summary = summary();
      return summary.isEmpty() || summary.equals(earlierSummary)
          ? Optional.empty()
          : attempt(
              terminal,
              () -> interrupted ? RunReport.writeInHaste(folder) : RunReport.write(folder));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static Optional<Path> attempt(Terminal terminal, Writing writing) {
    try {
      return Optional.of(writing.write());
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      LoggerFactory.getLogger(Reporting.class).debug("The report failed", failure);
      terminal
          .err()
          .println(
              "The results are intact, but report.html could not be written: "
                  + (failure.getMessage() == null ? failure : failure.getMessage()));
      return Optional.empty();
    }
  }

  /** Its wall time tells one run's from another's. */
  private String summary() {
    try {
      return Files.readString(folder.resolve("summary.json"));
    } catch (IOException none) {
      return "";
    }
  }
}

package couplet.cli;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.Limit;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of every command that builds participants: what those may use of this machine. */
final class SolverOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for the solvers. Default: one for each processor.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--allow-external",
      description =
          "Lets the scenario start programs on this machine, as participants of the type external do.")
  private boolean allowExternal;

  int threads() {
    if (threads < 1) {
      throw new InputException("--threads must be at least 1, not " + threads + ".");
    }
    Limit.THREADS.check(threads, "--threads is " + threads);
    return threads;
  }

  boolean allowExternal() {
    return allowExternal;
  }

  Couplet applyTo(Couplet run) {
    return run.threads(threads()).allowExternal(allowExternal);
  }

  /** The same, for a spawned node. */
  List<String> flags() {
    String count = "--threads=" + threads;
    return allowExternal ? List.of(count, "--allow-external") : List.of(count);
  }
}

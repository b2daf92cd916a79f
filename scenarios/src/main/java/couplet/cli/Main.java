package couplet.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process around the command line: its modules, signals and exit code. */
public final class Main {
  /** How long an interrupted run may take to finish its result files. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] arguments) {
    VectorModule.load();
    Terminal terminal = Terminal.system();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) ->
            Runtime.getRuntime().halt(Failures.report(failure, terminal).number()));
    Thread command = Thread.currentThread();
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(command, finished)));
    int code = CoupletCommand.execute(terminal, Builtins.packaged(), arguments);
    finished.countDown();
    System.exit(code);
  }

  /** Turns Ctrl-C or a request to terminate into an interrupt of the command. */
  private static void interrupt(Thread command, CountDownLatch finished) {
    if (finished.getCount() == 0) {
      return;
    }
    command.interrupt();
    try {
      finished.await(GRACE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(ExitCode.INTERRUPTED.number());
  }
}

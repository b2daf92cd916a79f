package couplet.cli;

import couplet.builtin.Builtins;
import couplet.spawn.Lifeline;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.helpers.NOP_FallbackServiceProvider;

/** The process around the command line: its modules, signals and exit code. */
public final class Main {
  /** How long an interrupted run may take to finish its result files. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] arguments) {
    skipSilentLogging();
    VectorModule.load();
    Terminal terminal = Terminal.system();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) ->
            Runtime.getRuntime().halt(Failures.report(failure, terminal).number()));
    Thread command = Thread.currentThread();
    CountDownLatch finished = new CountDownLatch(1);
    // Ctrl-C reaches spawned nodes too. One that left before its launcher would count as lost.
    Duration delay = List.of(arguments).contains(Lifeline.FLAG) ? Lifeline.GRACE : Duration.ZERO;
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(command, finished, delay)));
    int code = CoupletCommand.execute(terminal, Builtins.packaged(), arguments);
    finished.countDown();
    System.exit(code);
  }

  /** Starting Logback takes a tenth of a short run, so it is started only if it is to log. */
  private static void skipSilentLogging() {
    if (Stream.of("couplet.log", "logback.configurationFile", "slf4j.provider")
        .allMatch(name -> System.getProperty(name) == null)) {
      System.setProperty("slf4j.provider", NOP_FallbackServiceProvider.class.getName());
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
  }

  /** Turns Ctrl-C or a request to terminate into an interrupt of the command. */
  private static void interrupt(Thread command, CountDownLatch finished, Duration delay) {
    if (finished.getCount() == 0) {
      return;
    }
    try {
      if (!finished.await(delay.toMillis(), TimeUnit.MILLISECONDS)) {
        command.interrupt();
        finished.await(GRACE.toSeconds(), TimeUnit.SECONDS);
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(ExitCode.INTERRUPTED.number());
  }
}

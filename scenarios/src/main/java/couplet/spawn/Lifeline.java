package couplet.spawn;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import org.slf4j.LoggerFactory;

/**
 * Ends a spawned node with its launcher. The launcher holds the other end of the node's standard
 * input, which the system closes however the launcher dies.
 */
public final class Lifeline {
  /** The hidden flag that tells a node that it was spawned. */
  public static final String FLAG = "--exit-with-input";

  /** How long the node may take to close its participants. */
  public static final Duration GRACE = Duration.ofSeconds(2);

  private Lifeline() {}

  /** Once the input ends, interrupts the command, and soon after halts with the exit code. */
  public static void holdOnTo(InputStream input, Thread command, int exitCode) {
    Thread watcher = new Thread(() -> watch(input, command, exitCode), "couplet-lifeline");
    watcher.setDaemon(true);
    watcher.start();
  }

  private static void watch(InputStream input, Thread command, int exitCode) {
    try {
      input.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      LoggerFactory.getLogger(Lifeline.class).debug("The launcher's pipe broke", broken);
    }
    command.interrupt();
    try {
      Thread.sleep(GRACE.toMillis());
    } catch (InterruptedException early) {
      Thread.currentThread().interrupt();
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(exitCode);
  }
}

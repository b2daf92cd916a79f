package couplet.spawn;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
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

  private static final String WAKE = "trap '' HUP INT TERM; read -r never; kill -s CONT \"$1\"";

  private Lifeline() {}

  /**
   * A node that has been stopped cannot see its input end. So a shell, whose own input ends with
   * the launcher, lets it go on.
   */
  static void wakeWhenOrphaned(Process node) {
    try {
      Process waker =
          new ProcessBuilder("/bin/sh", "-c", WAKE, "couplet-lifeline", Long.toString(node.pid()))
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      node.onExit().thenRun(waker::destroyForcibly);
    } catch (IOException noShell) {
      LoggerFactory.getLogger(Lifeline.class).debug("A stopped node will not be woken", noShell);
    }
  }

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

package couplet.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import org.slf4j.LoggerFactory;

/**
 * Ends a spawned node with its launcher. The launcher holds the other end of the node's standard
 * input, which the system closes however the launcher dies.
 */
final class Lifeline {
  static final String FLAG = "--exit-with-input";

  /** How long the node may take to close its participants. */
  static final Duration GRACE = Duration.ofSeconds(2);

  private Lifeline() {}

  static void holdOnTo(InputStream input, Thread command) {
    Thread watcher = new Thread(() -> watch(input, command), "couplet-lifeline");
    watcher.setDaemon(true);
    watcher.start();
  }

  private static void watch(InputStream input, Thread command) {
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
    Runtime.getRuntime().halt(ExitCode.LOST.number());
  }
}

package couplet.spawn;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** A spawned node, and the last lines that it printed. */
final class NodeProcess {
  private static final int KEPT_LINES = 10;
  private static final Duration LAST_WORDS = Duration.ofMillis(200);
  private static final Duration DYING = Duration.ofSeconds(5);

  private final Process process;
  private final Thread reader;
  private final Deque<String> lines = new ArrayDeque<>();

  private NodeProcess(Process process, Consumer<String> echo) {
    this.process = process;
    reader = new Thread(() -> read(echo), "couplet-node-output");
    reader.setDaemon(true);
  }

  static NodeProcess start(ProcessBuilder builder, Consumer<String> echo) {
    try {
      NodeProcess node = new NodeProcess(builder.redirectErrorStream(true).start(), echo);
      node.reader.start();
      Lifeline.wakeWhenOrphaned(node.process);
      return node;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Optional<String> ended() {
    if (process.isAlive()) {
      return Optional.empty();
    }
    try {
      reader.join(LAST_WORDS.toMillis());
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
    synchronized (lines) {
      return Optional.of(
          "exit code "
              + process.exitValue()
              + (lines.isEmpty() ? "" : ", after this output:\n  " + String.join("\n  ", lines)));
    }
  }

  /**
   * Waits so long for the node's end and its last lines. An interrupt ends the wait, and stays set.
   */
  void awaitEnd(Duration patience) {
    try {
      if (process.waitFor(patience.toNanos(), TimeUnit.NANOSECONDS)) {
        reader.join(LAST_WORDS.toMillis());
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets go of the node's {@link Lifeline}. */
  void release() {
    try {
      process.getOutputStream().close();
    } catch (IOException dead) {
      LoggerFactory.getLogger(NodeProcess.class).debug("The node's pipe broke", dead);
    }
  }

  /** Waits so long for the node to end, and then kills it and the programs that it started. */
  void killAfter(Duration patience) {
    if (!endsWithin(patience)) {
      List<ProcessHandle> programs = process.descendants().toList();
      process.destroyForcibly();
      programs.forEach(ProcessHandle::destroyForcibly);
      endsWithin(DYING);
    }
  }

  /** An interrupted run cleans up too, so an interrupt is kept for afterwards. */
  private boolean endsWithin(Duration patience) {
    boolean interrupted = Thread.interrupted();
    try {
      return process.waitFor(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupt) {
      interrupted = true;
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void read(Consumer<String> echo) {
    try (BufferedReader output = process.inputReader()) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        echo.accept(line);
        synchronized (lines) {
          lines.addLast(line);
          if (lines.size() > KEPT_LINES) {
            lines.removeFirst();
          }
        }
      }
    } catch (IOException closed) {
      LoggerFactory.getLogger(NodeProcess.class).debug("The node's output ended", closed);
    }
  }
}

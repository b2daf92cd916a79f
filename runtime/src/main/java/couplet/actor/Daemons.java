package couplet.actor;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Threads for work that blocks. None of them keeps the JVM alive. */
public final class Daemons {
  private Daemons() {}

  public static Thread start(String name, Runnable task) {
    Thread thread = create(name, task);
    thread.start();
    return thread;
  }

  static Thread create(String name, Runnable task) {
    Thread thread = new Thread(task, "couplet-" + name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Waits for work that an interrupt must not reach: Akka's start would give up half-way.
   *
   * @throws CompletionException if the work fails
   */
  public static <T> T uninterrupted(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> start("start", task)).join();
  }

  /** Waits a while for a thread to end. An interrupt cuts that short, and stays set. */
  public static void await(Thread thread, Duration patience) {
    try {
      thread.join(patience.toMillis());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}

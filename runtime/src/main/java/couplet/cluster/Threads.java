package couplet.cluster;

import java.time.Duration;

/** Threads that block on sockets. None of them keeps the JVM alive. */
final class Threads {
  private Threads() {}

  static Thread start(String name, Runnable task) {
    Thread thread = new Thread(task, "couplet-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits a while for a thread to end. An interrupt cuts that short, and stays set. */
  static void await(Thread thread, Duration patience) {
    try {
      thread.join(patience.toMillis());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}

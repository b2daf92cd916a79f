package couplet.actor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * What an epoch holds outside its actors: participants, seats and threads. Each is released on a
 * thread of its own, so none waits behind a busy actor or another release. Any thread may call.
 */
final class Leases {
  /** After this, a release that has not returned is no longer waited for. */
  private static final int PATIENCE_SECONDS = 5;

  private final List<Runnable> held = new ArrayList<>();
  private CompletableFuture<?> released = CompletableFuture.completedFuture(true);
  private int current;

  /** Notes how to release something. If its epoch is over, the caller does so at once. */
  void add(int epoch, Runnable release) {
    synchronized (this) {
      if (epoch >= current) {
        held.add(release);
        return;
      }
    }
    release.run();
  }

  /** Ends the epochs before one. The future completes once they are released, or patience ends. */
  synchronized CompletableFuture<?> begin(int epoch) {
    current = Math.max(current, epoch);
    for (Runnable release : held) {
      CompletableFuture<Boolean> done =
          CompletableFuture.runAsync(release, task -> Daemons.start("release", task))
              .handle((nothing, failure) -> true)
              .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS);
      released = CompletableFuture.allOf(released, done);
    }
    held.clear();
    return released;
  }

  /** Releases everything, and waits for that a bounded time, even on an interrupted thread. */
  void end() {
    begin(Integer.MAX_VALUE).join();
  }
}

package couplet.actor;

import couplet.coupling.host.ParticipantHost;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Closes one actor's participant exactly once. An actor that is busy cannot be stopped, so whoever
 * spawns it keeps this, to end it from outside.
 */
final class Custody implements AutoCloseable {
  /**
   * How long an interrupted request may take to return, before the participant is closed anyway.
   */
  private static final long GRACE_NANOSECONDS = 200_000_000;

  private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  private @Nullable ParticipantHost participant;
  private @Nullable Thread serving;
  private boolean ended;

  /** Begins a request on this thread, unless the participant has been given up. */
  synchronized boolean enter() {
    if (!ended) {
      serving = Thread.currentThread();
    }
    return !ended;
  }

  /** Ends a request. An interrupt that was meant for it does not reach the thread's next task. */
  synchronized void leave() {
    serving = null;
    if (ended) {
      Thread.interrupted();
      notifyAll();
    }
  }

  synchronized boolean ended() {
    return ended;
  }

  /** Takes a participant that has just been built. One that comes too late is closed at once. */
  void hold(ParticipantHost built) {
    synchronized (this) {
      if (!ended) {
        participant = built;
        return;
      }
    }
    Thread.interrupted();
    built.close();
    throw new CancellationException("the participant is no longer wanted");
  }

  /**
   * Interrupts the request under way, closes the participant, and has the actor ignore all further
   * requests. It blocks for as long as the participant's own {@code close} does.
   */
  @Override
  public void close() {
    release();
    released.join();
  }

  /** Like {@link #close}, but does not wait for another thread that is already at it. */
  void release() {
    ParticipantHost held;
    synchronized (this) {
      if (ended) {
        return;
      }
      ended = true;
      interruptRequest();
      held = participant;
      participant = null;
    }
    try {
      if (held != null) {
        held.close();
      }
    } catch (RuntimeException ignored) {
      // The participant has no further part in the run, so this changes no result.
    } finally {
      released.complete(true);
    }
  }

  private synchronized void interruptRequest() {
    if (serving != null) {
      serving.interrupt();
    }
    long until = System.nanoTime() + GRACE_NANOSECONDS;
    try {
      while (serving != null && until - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
  }
}

package couplet.linalg;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads for short parallel loops.
 *
 * <p>The caller of a loop takes part in it and waits only for tasks that are already running, so
 * loops may be nested and may be started from several threads at once.
 */
@API(status = STABLE)
public final class Workers implements AutoCloseable {
  /** Runs every loop on the caller's thread. */
  public static final Workers SERIAL = new Workers(1);

  /** How long an idle thread spins: about the cost of waking it again. */
  private static final long SPIN_NANOSECONDS = 50_000;

  /**
   * How long it then yields its core to others: enough to bridge the serial parts of an iteration.
   */
  private static final long YIELD_NANOSECONDS = 1_000_000;

  private final Thread[] team;
  private final List<Loop> openLoops = new CopyOnWriteArrayList<>();
  private volatile boolean closed;
  private volatile boolean resting;

  /** The body of a parallel loop. */
  @FunctionalInterface
  public interface Task {
    /**
     * Does one task.
     *
     * @param index the number of the task
     * @param worker in [0, count), unique among the tasks of this loop that run at once
     */
    void run(int index, int worker);
  }

  private Workers(int threads) {
    team = new Thread[threads - 1];
    Arrays.setAll(team, i -> new Thread(() -> serve(i + 1), "couplet-worker-" + (i + 1)));
  }

  /** Starts a team of this many threads, the caller of a loop included. */
  public static Workers of(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    Workers workers = new Workers(threads);
    for (Thread thread : workers.team) {
      thread.setDaemon(true);
      thread.start();
    }
    return workers;
  }

  /** Returns the number of threads, the caller included. */
  public int count() {
    return team.length + 1;
  }

  /**
   * Runs tasks 0 to {@code tasks - 1}, started in that order, and returns when all have ended. If
   * tasks throw, the exception of the lowest index is rethrown and later tasks may be left out.
   */
  public void forEach(int tasks, Task task) {
    if (tasks <= 1 || team.length == 0) {
      for (int index = 0; index < tasks; index++) {
        task.run(index, 0);
      }
      return;
    }
    Loop loop = new Loop(tasks, task);
    resting = false;
    openLoops.add(loop);
    wakeTeam();
    loop.work(0);
    openLoops.remove(loop);
    loop.await();
  }

  /**
   * Has idle threads sleep at once, since another process, perhaps on these cores, is next to work.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public void rest() {
    resting = true;
  }

  /** Ends the threads. Later loops run on their caller's thread. */
  @Override
  public void close() {
    closed = true;
    wakeTeam();
  }

  private void wakeTeam() {
    for (Thread thread : team) {
      LockSupport.unpark(thread);
    }
  }

  private void serve(int worker) {
    long idleSince = System.nanoTime();
    while (!closed) {
      if (!openLoops.isEmpty() && helpOpenLoops(worker)) {
        idleSince = System.nanoTime();
      }
      if (resting && openLoops.isEmpty()) {
        LockSupport.park();
        idleSince = System.nanoTime();
      } else {
        pause(idleSince);
      }
    }
  }

  private boolean helpOpenLoops(int worker) {
    boolean helped = false;
    for (Loop loop : openLoops) {
      helped |= loop.hasTasksLeft();
      loop.work(worker);
    }
    return helped;
  }

  private static void pause(long idleSince) {
    long idle = System.nanoTime() - idleSince;
    if (idle < SPIN_NANOSECONDS) {
      Thread.onSpinWait();
    } else if (idle < YIELD_NANOSECONDS) {
      Thread.yield();
    } else {
      LockSupport.park();
    }
  }

  /** One call of {@link #forEach}. */
  private static final class Loop {
    private final int tasks;
    private final Task task;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger started = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    private int failedIndex = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Loop(int tasks, Task task) {
      this.tasks = tasks;
      this.task = task;
    }

    boolean hasTasksLeft() {
      return started.get() < tasks;
    }

    void work(int worker) {
      while (hasTasksLeft()) {
        int index = started.getAndIncrement();
        if (index >= tasks) {
          return;
        }
        try {
          task.run(index, worker);
        } catch (Throwable thrown) {
          fail(index, thrown);
        }
        if (ended.incrementAndGet() == tasks && worker != 0) {
          LockSupport.unpark(caller);
        }
      }
    }

    void await() {
      long idleSince = System.nanoTime();
      boolean interrupted = false;
      while (ended.get() < tasks) {
        // A thread whose interrupt stays set cannot park, and would spin beside a task that hangs.
        interrupted |= Thread.interrupted();
        pause(idleSince);
      }
      if (interrupted) {
        caller.interrupt();
      }
      rethrow();
    }

    private synchronized void fail(int index, Throwable thrown) {
      if (index < failedIndex) {
        failedIndex = index;
        failure = thrown;
      }
    }

    private synchronized void rethrow() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure != null) {
        throw new IllegalStateException(failure);
      }
    }
  }
}

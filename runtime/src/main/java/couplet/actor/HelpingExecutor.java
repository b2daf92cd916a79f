package couplet.actor;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import akka.dispatch.ForkJoinExecutorConfigurator;
import com.typesafe.config.Config;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A fork-join executor on which a thread that is about to wait for other actors can run them
 * itself. Waking a thread takes longer than many of the requests in a Newton iteration. Akka finds
 * this class by name.
 */
public final class HelpingExecutor extends ExecutorServiceConfigurator {
  private static final ThreadLocal<@Nullable Deque<Runnable>> ADOPTED = new ThreadLocal<>();

  private final ForkJoinExecutorConfigurator pools;

  public HelpingExecutor(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
    pools = new ForkJoinExecutorConfigurator(config.getConfig("fork-join-executor"), prerequisites);
  }

  /**
   * Sends messages, then runs the local actors that they wake, and those that these wake, on this
   * thread.
   */
  public static void sendAndHelp(Runnable send) {
    Deque<Runnable> adopted = new ArrayDeque<>(List.of(send));
    ADOPTED.set(adopted);
    try {
      while (!adopted.isEmpty()) {
        adopted.removeFirst().run();
      }
    } finally {
      ADOPTED.remove();
    }
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
    ExecutorServiceFactory factory = pools.createExecutorServiceFactory(id, threads);
    return () -> new Service(factory.createExecutorService());
  }

  private static final class Service extends AbstractExecutorService {
    private final ExecutorService pool;

    Service(ExecutorService pool) {
      this.pool = pool;
    }

    @Override
    public void execute(Runnable task) {
      Deque<Runnable> adopted = ADOPTED.get();
      if (adopted == null) {
        pool.execute(task);
      } else {
        adopted.addLast(task);
      }
    }

    @Override
    public void shutdown() {
      pool.shutdown();
    }

    @Override
    public List<Runnable> shutdownNow() {
      return pool.shutdownNow();
    }

    @Override
    public boolean isShutdown() {
      return pool.isShutdown();
    }

    @Override
    public boolean isTerminated() {
      return pool.isTerminated();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
      return pool.awaitTermination(timeout, unit);
    }
  }
}

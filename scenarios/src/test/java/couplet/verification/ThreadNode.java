package couplet.verification;

import couplet.cluster.Endpoint;
import couplet.cluster.Joining;
import couplet.cluster.Listening;
import couplet.cluster.Node;
import couplet.cluster.Security;
import couplet.cluster.Spawner;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One node on a thread of this JVM, which joins one run over loopback. */
final class ThreadNode implements Spawner {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final CompletableFuture<FutureTask<Node.End>> node = new CompletableFuture<>();

  Listening listening() {
    return new Listening(Endpoint.loopback(), 0, Security.none(), PATIENCE, Optional.of(this));
  }

  Node.End awaitEnd() throws ExecutionException, InterruptedException, TimeoutException {
    return node.get(0, TimeUnit.SECONDS).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  @Override
  public void start(String name, Endpoint launcher) {
    Joining joining =
        new Joining(launcher, name, Optional.empty(), Security.none(), PATIENCE, false, 1);
    FutureTask<Node.End> task = new FutureTask<>(() -> Node.run(joining, line -> {}));
    if (node.complete(task)) {
      Thread thread = new Thread(task, "test-node");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public Optional<String> ended(String name) {
    return node.isDone() && node.join().isDone() ? Optional.of("it has ended") : Optional.empty();
  }

  @Override
  public void close() {}
}

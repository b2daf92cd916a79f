package couplet.spawn;

import couplet.cluster.Endpoint;
import couplet.cluster.Node;
import couplet.cluster.Spawner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Starts nodes as processes on this machine. None outlives the launcher. */
public final class LocalNodes implements Spawner {
  private final Class<?> main;
  private final List<String> flags;
  private final Consumer<String> log;
  private final Map<String, NodeProcess> nodes = new LinkedHashMap<>();
  private boolean closed;

  /**
   * Starts none yet.
   *
   * @param main that of the command line
   * @param flags for each node
   * @param log takes the nodes' notices, and all their output if logging is on
   */
  public LocalNodes(Class<?> main, List<String> flags, Consumer<String> log) {
    this.main = main;
    this.flags = List.copyOf(flags);
    this.log = log;
  }

  @Override
  public synchronized void start(String name, Endpoint launcher) {
    if (closed) {
      return;
    }
    NodeProcess earlier = nodes.remove(name);
    if (earlier != null) {
      earlier.killAfter(Duration.ZERO);
    }
    List<String> arguments =
        new ArrayList<>(List.of("node", "--join=" + launcher, "--name=" + name, Lifeline.FLAG));
    arguments.addAll(flags);
    nodes.put(name, NodeProcess.start(SameJvm.with(main, arguments), line -> echo(name, line)));
  }

  @Override
  public synchronized Optional<String> ended(String name) {
    return Optional.ofNullable(nodes.get(name)).flatMap(NodeProcess::ended);
  }

  @Override
  public synchronized void awaitEnd(String name, Duration patience) {
    Optional.ofNullable(nodes.get(name)).ifPresent(node -> node.awaitEnd(patience));
  }

  @Override
  public synchronized void close() {
    closed = true;
    nodes.values().forEach(NodeProcess::release);
    long deadline = System.nanoTime() + Lifeline.GRACE.toNanos();
    nodes.values().forEach(node -> node.killAfter(Duration.ofNanos(deadline - System.nanoTime())));
  }

  /**
   * The launcher reports on its nodes itself, so most of their output shows only beside its log.
   */
  private void echo(String name, String line) {
    if (line.startsWith(Node.NOTICE) || System.getProperty("couplet.log") != null) {
      log.accept("[" + name + "] " + line);
    }
  }
}

package couplet.cli;

import couplet.cluster.Endpoint;
import couplet.cluster.Spawner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starts nodes as processes on this machine. None outlives the launcher. */
final class LocalNodes implements Spawner {
  private final List<String> flags;
  private final Terminal terminal;
  private final Map<String, NodeProcess> nodes = new LinkedHashMap<>();
  private boolean closed;

  /** Each node gets these flags. */
  LocalNodes(List<String> flags, Terminal terminal) {
    this.flags = List.copyOf(flags);
    this.terminal = terminal;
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
    nodes.put(name, NodeProcess.start(SameJvm.with(arguments), line -> echo(name, line)));
  }

  @Override
  public synchronized Optional<String> ended(String name) {
    return Optional.ofNullable(nodes.get(name)).flatMap(NodeProcess::ended);
  }

  @Override
  public synchronized void close() {
    closed = true;
    nodes.values().forEach(NodeProcess::release);
    long deadline = System.nanoTime() + Lifeline.GRACE.toNanos();
    nodes.values().forEach(node -> node.killAfter(Duration.ofNanos(deadline - System.nanoTime())));
  }

  /** The launcher reports on its nodes itself, so their output shows only beside its log. */
  private void echo(String name, String line) {
    if (System.getProperty("couplet.log") != null) {
      terminal.err().println("[" + name + "] " + line);
    }
  }
}

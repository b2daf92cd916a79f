package couplet.cluster;

import java.time.Duration;
import java.util.Optional;

/** Starts nodes for a launcher. Any thread may call it. */
public interface Spawner extends AutoCloseable {
  /** Starts a node that joins the launcher. An earlier process of that name is killed first. */
  void start(String name, Endpoint launcher);

  /** The exit code and last output of that name's process, if it has died. */
  Optional<String> ended(String name);

  /** Ends every process that was started. A second call does nothing. */
  @Override
  void close();

  /** Gives a node so long to end by itself, unless this thread is interrupted. */
  default void awaitEnd(String name, Duration patience) {}
}

package couplet.cli;

import couplet.Couplet;
import couplet.cluster.Endpoint;
import couplet.cluster.Listening;
import couplet.cluster.Security;
import couplet.cluster.Spawner;
import couplet.participant.InputException;
import couplet.spawn.LocalNodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options with which a run becomes the launcher of a cluster. */
final class ClusterOptions {
  /** In seconds. Missed heartbeats take about so long to show. */
  private static final int SHORTEST_NODE_TIMEOUT = 3;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Lets nodes join at this address. Any but loopback needs TLS or --insecure.")
  private @Nullable String listen;

  @Option(
      names = "--data-port",
      paramLabel = "PORT",
      description = "The second port to which nodes connect. Default: any free one.")
  private @Nullable Integer dataPort;

  @Option(
      names = "--node-timeout",
      paramLabel = "SECONDS",
      description =
          "How long a node may stay silent before it counts as lost; at least 3. Default: 10.")
  private @Nullable Integer nodeTimeout;

  @Option(
      names = "--spawn",
      description = "Starts the nodes that the scenario names, as processes on this machine.")
  private boolean spawn;

  @Mixin private JoinOptions joining = new JoinOptions();

  /** Gives the command the run with these options, and ends the spawned nodes afterwards. */
  int around(
      Couplet run, SolverOptions solvers, Terminal terminal, ToIntFunction<Couplet> command) {
    if (listen == null && !spawn) {
      Optional<String> stray =
          Optional.ofNullable(dataPort)
              .map(port -> "--data-port")
              .or(() -> Optional.ofNullable(nodeTimeout).map(seconds -> "--node-timeout"))
              .or(joining::anyGiven);
      if (stray.isPresent()) {
        throw new InputException(
            stray.get()
                + " is for a run that nodes join. Add --listen HOST:PORT or --spawn, or leave it out.");
      }
      return command.applyAsInt(run);
    }
    Security security = joining.security();
    Endpoint address =
        listen == null ? Endpoint.loopback() : JoinOptions.address("--listen", listen, security);
    List<String> flags = new ArrayList<>(solvers.flags());
    flags.addAll(security.flags());
    flags.add("--join-timeout=" + joining.timeout().toSeconds());
    try (Spawner nodes = new LocalNodes(Main.class, flags, terminal.err()::println)) {
      return command.applyAsInt(
          run.listen(
              new Listening(
                  address,
                  dataPort(address),
                  security,
                  joining.timeout(),
                  nodeTimeout == null
                      ? Listening.NODE_TIMEOUT
                      : JoinOptions.seconds("--node-timeout", nodeTimeout, SHORTEST_NODE_TIMEOUT),
                  spawn ? Optional.of(nodes) : Optional.empty())));
    }
  }

  private int dataPort(Endpoint address) {
    if (dataPort == null || dataPort == 0) {
      return 0;
    }
    if (dataPort == address.port()) {
      throw new InputException(
          "--data-port must differ from the port of --listen, but both are " + dataPort + ".");
    }
    try {
      return new Endpoint(address.host(), dataPort).port();
    } catch (InputException mistake) {
      throw new InputException("--data-port: " + mistake.getMessage(), mistake);
    }
  }
}

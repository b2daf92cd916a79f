package couplet.cluster;

import akka.actor.Address;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.cluster.Cluster;
import akka.remote.artery.tcp.SSLEngineProvider;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import couplet.actor.Daemons;
import couplet.participant.InputException;
import couplet.proto.v1.Control;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import org.slf4j.LoggerFactory;

/** Starts and stops the actor system through which a process is a member of the cluster. */
final class ClusterSystem {
  /** Rises with every change that an older launcher or node would misread. */
  static final int PROTOCOL = 2;

  private static final String NAME = "couplet";
  private static final ClassLoader LOADER = ClusterSystem.class.getClassLoader();

  private ClusterSystem() {}

  /**
   * Listens, but does not join yet.
   *
   * @throws InputException if the address cannot be used
   */
  static ActorSystem<Control> start(
      Behavior<Control> guardian, Endpoint address, Security security) {
    Sockets.free(address);
    Config config =
        ConfigFactory.parseMap(
                Map.of(
                    "akka.remote.artery.transport",
                    security.context().isPresent() ? "tls-tcp" : "tcp",
                    "akka.remote.artery.canonical.hostname",
                    canonical(address),
                    "akka.remote.artery.canonical.port",
                    address.port(),
                    "akka.loglevel",
                    LoggerFactory.getLogger(ClusterSystem.class).isDebugEnabled() ? "INFO" : "OFF"))
            .withFallback(ConfigFactory.parseResources(LOADER, "couplet/cluster/akka.conf"))
            .withFallback(ConfigFactory.parseResources(LOADER, "couplet/actor/akka.conf"))
            .withFallback(ConfigFactory.parseResources(LOADER, "reference.conf"))
            .resolve();
    ActorSystemSetup plain =
        ActorSystemSetup.create(
            BootstrapSetup.create(Optional.of(LOADER), Optional.of(config), Optional.empty()));
    ActorSystemSetup setup =
        security
            .context()
            .map(
                context ->
                    plain.withSetup(
                        SSLEngineProviderSetup.create(system -> new MutualTls(context))))
            .orElse(plain);
    try {
      return Daemons.uninterrupted(() -> ActorSystem.create(guardian, NAME, setup));
    } catch (CompletionException failed) {
      throw Sockets.cannotListen(
          address, failed.getCause() instanceof Exception cause ? cause : failed);
    }
  }

  /** Waits briefly, so that the port is free again. */
  static void stop(ActorSystem<?> system) {
    system.terminate();
    system
        .getWhenTerminated()
        .toCompletableFuture()
        .thenApply(done -> true)
        .completeOnTimeout(false, 5, TimeUnit.SECONDS)
        .join();
  }

  static Cluster cluster(ActorSystem<?> system) {
    return Cluster.get(system.classicSystem());
  }

  /** The Akka address of the process that listens there. */
  static Address addressOf(Endpoint endpoint) {
    return new Address("akka", NAME, canonical(endpoint), endpoint.port());
  }

  static Endpoint endpointOf(Address address) {
    return Endpoint.parse(address.getHost().orElseThrow() + ":" + address.getPort().orElseThrow());
  }

  /** Artery compares addresses as text, so every name of a host becomes its number. */
  private static String canonical(Endpoint endpoint) {
    InetAddress host = endpoint.addresses()[0];
    return host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
  }

  /** Both ends must show a certificate that the context trusts. */
  private record MutualTls(SSLContext context) implements SSLEngineProvider {
    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
      SSLEngine engine = engine(host, port, false);
      engine.setNeedClientAuth(true);
      return engine;
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
      return engine(host, port, true);
    }

    private SSLEngine engine(String host, int port, boolean client) {
      SSLEngine engine = context.createSSLEngine(host, port);
      engine.setUseClientMode(client);
      engine.setEnabledProtocols(new String[] {Sockets.TLS});
      return engine;
    }

    @Override
    public scala.Option<Throwable> verifyClientSession(String host, SSLSession session) {
      return scala.Option.empty();
    }

    @Override
    public scala.Option<Throwable> verifyServerSession(String host, SSLSession session) {
      return scala.Option.empty();
    }
  }
}

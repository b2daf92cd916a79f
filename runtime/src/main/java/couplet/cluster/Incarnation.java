package couplet.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import akka.cluster.MemberStatus;
import couplet.actor.Daemons;
import couplet.actor.Failures;
import couplet.participant.InputException;
import couplet.participant.ParticipantType;
import couplet.proto.v1.Control;
import couplet.proto.v1.Farewell;
import couplet.proto.v1.Hello;
import couplet.proto.v1.Welcome;
import couplet.results.Versions;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One incarnation of a node in the cluster. Akka never takes back one that has been downed. */
final class Incarnation implements AutoCloseable {
  /** How long a launcher with an open port may stay mute before the reason is looked for. */
  private static final Duration SUSPICION = Duration.ofSeconds(3);

  private static final Duration CONNECTING = Duration.ofSeconds(10);
  private static final int TICKS_PER_HELLO = 10;

  private final Joining joining;
  private final Consumer<String> log;
  private final BlockingQueue<Control> inbox = new LinkedBlockingQueue<>();
  private final ActorSystem<Control> system;
  private final Cluster cluster;
  private final Address launcher;
  private final ActorRef<Control> gateway;
  private final Control hello;
  private final Set<String> tickets = new HashSet<>();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final Set<Thread> seats = new HashSet<>();

  /**
   * Opens the node's port.
   *
   * @param run the run that this node has served before, or empty
   */
  Incarnation(Joining joining, int protocol, String run, Consumer<String> log) {
    this.joining = joining;
    this.log = log;
    Endpoint own = joining.address().orElseGet(() -> Sockets.facing(joining.launcher()));
    joining.security().check(own);
    system =
        ClusterSystem.start(
            Behaviors.receiveMessage(
                message -> {
                  inbox.add(message);
                  return Behaviors.same();
                }),
            own,
            joining.security());
    cluster = ClusterSystem.cluster(system);
    launcher = ClusterSystem.addressOf(joining.launcher());
    ActorRefResolver resolver = ActorRefResolver.get(system);
    gateway = resolver.resolveActorRef(launcher + "/user");
    hello =
        Control.newBuilder()
            .setHello(
                Hello.newBuilder()
                    .setProtocol(protocol)
                    .setRelease(Versions.couplet())
                    .setName(joining.name())
                    .setActor(system.address() + "/user")
                    .setUid(cluster.selfUniqueAddress().longUid())
                    .setAllowsExternal(joining.allowExternal())
                    .setRun(run))
            .build();
  }

  /**
   * Calls the launcher until it answers.
   *
   * @param patient whether a closed port may yet open
   * @return a welcome or a farewell, or nothing if the launcher cannot be reached
   * @throws InputException if it refuses this node
   */
  Optional<Control> greet(Duration patience, boolean patient) throws InterruptedException {
    long end = System.nanoTime() + patience.toNanos();
    long muteLooks = 0;
    PortCheck.Answer port = PortCheck.Answer.NONE;
    while (System.nanoTime() < end) {
      if (port != PortCheck.Answer.OPEN || muteLooks % TICKS_PER_HELLO == 0) {
        port = PortCheck.on(joining.launcher());
      }
      if (port == PortCheck.Answer.CLOSED && !patient) {
        break;
      }
      if (port == PortCheck.Answer.OPEN) {
        gateway.tell(hello);
        if (++muteLooks == SUSPICION.dividedBy(SilenceWatch.TICK) && patient) {
          PortCheck.checkTrust(joining.launcher(), joining.security());
        }
      }
      Control answer = next();
      if (answer != null && answer.hasRefusal()) {
        throw new InputException(answer.getRefusal().getMessage());
      }
      if (answer != null && (answer.hasWelcome() || answer.hasFarewell())) {
        return Optional.of(answer);
      }
    }
    if (port == PortCheck.Answer.OPEN) {
      log.accept(
          joining.launcher()
              + " is open, but no launcher has answered. It must be the very address after the launcher's --listen, and the launcher must be able to reach this node at "
              + ClusterSystem.endpointOf(system.address())
              + ".");
    }
    return Optional.empty();
  }

  /**
   * Joins the cluster and hosts what it is offered.
   *
   * @return true if the run has ended, and false if this node has lost touch or was given up
   */
  boolean serve(Welcome welcome, List<ParticipantType> types) throws InterruptedException {
    cluster.join(launcher);
    Endpoint dataPort = new Endpoint(joining.launcher().host(), welcome.getDataPort());
    SilenceWatch silence = new SilenceWatch(Duration.ofMillis(welcome.getTimeoutMilliseconds()));
    for (long ticks = 1; ; ) {
      Control message = next();
      if (message == null) {
        boolean member = !cluster.selfMember().status().equals(MemberStatus.removed());
        boolean heard = member && cluster.failureDetector().isAvailable(launcher);
        boolean due = ticks++ % TICKS_PER_HELLO == 0;
        if (silence.expired(heard)
            || (due && !heard && PortCheck.on(dataPort) == PortCheck.Answer.CLOSED)) {
          return inbox.stream().anyMatch(Control::hasFarewell);
        }
        if (due) {
          gateway.tell(hello);
        }
      } else if (message.hasOffer() && tickets.add(message.getOffer().getTicket())) {
        seats.removeIf(seat -> !seat.isAlive());
        seats.add(
            Daemons.start("seat", () -> host(dataPort, message.getOffer().getTicket(), types)));
      } else if (message.hasFarewell()) {
        gateway.tell(
            Control.newBuilder()
                .setFarewell(Farewell.newBuilder().setUid(hello.getHello().getUid()))
                .build());
        return true;
      } else if (message.hasDismissal()
          || (message.hasWelcome() && !message.getWelcome().equals(welcome))) {
        return false;
      }
    }
  }

  private @Nullable Control next() throws InterruptedException {
    return inbox.poll(SilenceWatch.TICK.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void host(Endpoint dataPort, String ticket, List<ParticipantType> types) {
    try (Socket socket = Sockets.connect(dataPort, CONNECTING)) {
      sockets.removeIf(Socket::isClosed);
      sockets.add(socket);
      new NodeSeat(new DataStream(socket, joining.security(), true))
          .serve(ticket, types, joining.threads(), log);
    } catch (IOException ended) {
      LoggerFactory.getLogger(Incarnation.class).debug("A participant's stream has ended", ended);
    } catch (RuntimeException | OutOfMemoryError thrown) {
      log.accept(Failures.of("This node", thrown).getMessage());
    }
  }

  /** Ends the participants, and leaves. */
  @Override
  public void close() {
    sockets.forEach(Sockets::close);
    ClusterSystem.stop(system);
    seats.forEach(seat -> Daemons.await(seat, CONNECTING));
  }
}

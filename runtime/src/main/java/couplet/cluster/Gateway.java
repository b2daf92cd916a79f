package couplet.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import couplet.proto.v1.Control;
import couplet.proto.v1.Dismissal;
import couplet.proto.v1.Farewell;
import couplet.proto.v1.Hello;
import couplet.proto.v1.Refusal;
import couplet.proto.v1.Welcome;
import couplet.results.Versions;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;

/** The launcher's actor in the cluster. It admits nodes, and downs those that it does not hear. */
final class Gateway {
  /** Sent by the launcher itself, to have the nodes sent home. */
  static final Control END =
      Control.newBuilder().setFarewell(Farewell.getDefaultInstance()).build();

  private static final Control TICK = Control.getDefaultInstance();

  private final Cluster cluster;
  private final ActorRefResolver resolver;
  private final Welcome welcome;
  private final Roster roster;
  private final Consumer<String> notices;
  private final CompletableFuture<Boolean> allLeft;
  private final Map<Long, Guest> guests = new LinkedHashMap<>();
  private final Set<Long> refused = new HashSet<>();
  private boolean ending;

  /** A node that has been welcomed. */
  private static final class Guest {
    final Member member;
    final SilenceWatch silence;
    boolean joined;
    boolean gone;

    Guest(Member member, SilenceWatch silence) {
      this.member = member;
      this.silence = silence;
    }
  }

  private Gateway(
      ActorSystem<?> system,
      Welcome welcome,
      Roster roster,
      Consumer<String> notices,
      CompletableFuture<Boolean> allLeft) {
    cluster = ClusterSystem.cluster(system);
    resolver = ActorRefResolver.get(system);
    this.welcome = welcome;
    this.roster = roster;
    this.notices = notices;
    this.allLeft = allLeft;
    cluster.join(cluster.selfAddress());
  }

  /** The future is completed after {@link #END}, once every living node has answered. */
  static Behavior<Control> create(
      Welcome welcome,
      Roster roster,
      Consumer<String> notices,
      CompletableFuture<Boolean> allLeft) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(TICK, SilenceWatch.TICK);
                  return Behaviors.receiveMessage(
                      new Gateway(context.getSystem(), welcome, roster, notices, allLeft)::receive);
                }));
  }

  private Behavior<Control> receive(Control message) {
    if (message.hasHello()) {
      ActorRef<Control> node = resolver.resolveActorRef(message.getHello().getActor());
      node.tell(answer(message.getHello(), node).build());
    } else if (message.equals(END)) {
      ending = true;
      sendHome();
    } else if (message.hasFarewell()) {
      Optional.ofNullable(guests.get(message.getFarewell().getUid()))
          .ifPresent(guest -> guest.gone = true);
    } else if (ending) {
      sendHome();
    } else {
      guests.values().stream().filter(guest -> !guest.gone).forEach(this::look);
    }
    if (ending && guests.values().stream().allMatch(guest -> guest.gone || guest.member.lost())) {
      allLeft.complete(true);
    }
    return Behaviors.same();
  }

  private Control.Builder answer(Hello hello, ActorRef<Control> node) {
    if (hello.getProtocol() != ClusterSystem.PROTOCOL) {
      String reason =
          "Node \""
              + hello.getName()
              + "\" speaks protocol version "
              + hello.getProtocol()
              + " (Couplet "
              + hello.getRelease()
              + "), but the launcher speaks version "
              + ClusterSystem.PROTOCOL
              + " (Couplet "
              + Versions.couplet()
              + "). Install the same release on both.";
      if (refused.add(hello.getUid())) {
        notices.accept(reason);
      }
      return Control.newBuilder().setRefusal(Refusal.newBuilder().setMessage(reason));
    }
    if (ending) {
      return END.toBuilder();
    }
    // The welcome tells a node of an earlier run that its launcher is gone.
    if (hello.getRun().isEmpty() || hello.getRun().equals(welcome.getRun())) {
      Guest guest = guests.computeIfAbsent(hello.getUid(), uid -> admit(hello, node));
      if (guest.member.lost()) {
        return Control.newBuilder().setDismissal(Dismissal.getDefaultInstance());
      }
    }
    return Control.newBuilder().setWelcome(welcome);
  }

  private Guest admit(Hello hello, ActorRef<Control> node) {
    if (!hello.getRelease().equals(Versions.couplet())) {
      notices.accept(
          "Node \""
              + hello.getName()
              + "\" runs Couplet "
              + hello.getRelease()
              + " and the launcher "
              + Versions.couplet()
              + ", so results may depend on the placement.");
    }
    return new Guest(
        new Member(hello, node),
        new SilenceWatch(Duration.ofMillis(welcome.getTimeoutMilliseconds())));
  }

  private void look(Guest guest) {
    Member member = guest.member;
    var address = member.actor().path().address();
    boolean listed =
        StreamSupport.stream(cluster.state().getMembers().spliterator(), false)
            .anyMatch(other -> other.uniqueAddress().longUid() == member.uid());
    if (listed && !guest.joined) {
      guest.joined = true;
      notices.accept(
          (roster.isSpare(member.name()) ? "The spare node \"" : "Node \"")
              + member.name()
              + "\" has joined from "
              + ClusterSystem.endpointOf(address)
              + ".");
      roster.add(member);
    }
    if (guest.joined
        && guest.silence.expired(listed && cluster.failureDetector().isAvailable(address))) {
      member.lose(
          "has been silent for "
              + Duration.ofMillis(welcome.getTimeoutMilliseconds()).toSeconds()
              + " s");
    }
    if (member.lost()) {
      guest.gone = true;
      if (listed) {
        cluster.down(address);
      }
    }
  }

  private void sendHome() {
    guests.values().stream()
        .filter(guest -> !guest.gone)
        .forEach(guest -> guest.member.actor().tell(END));
  }
}

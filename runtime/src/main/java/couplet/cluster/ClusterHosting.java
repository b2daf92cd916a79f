package couplet.cluster;

import akka.actor.typed.ActorSystem;
import couplet.actor.Hosting;
import couplet.actor.Replies;
import couplet.external.ExternalType;
import couplet.participant.InputException;
import couplet.proto.v1.Control;
import couplet.proto.v1.Welcome;
import couplet.scenario.Scenario;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Lets nodes join a run, and places its participants on them. */
public final class ClusterHosting implements Hosting, AutoCloseable {
  private static final Duration FAREWELL = Duration.ofSeconds(3);

  /**
   * A node that comes back after each failure to take a participant must not hold the run for ever.
   */
  private static final int MOST_TRIES = 3;

  private final Listening listening;
  private final Scenario scenario;
  private final Consumer<String> notices;
  private final Roster roster;
  private final DataPort dataPort;
  private final ActorSystem<Control> system;
  private final Endpoint address;
  private final CompletableFuture<Boolean> allLeft = new CompletableFuture<>();

  /** For each name, the epoch in which its process was last started or waited for. */
  private final Map<String, Integer> summoned = new HashMap<>();

  /**
   * Opens the ports.
   *
   * @param notices takes what the user should know, from any thread
   * @throws InputException if the address is unsafe or cannot be used
   */
  public ClusterHosting(Listening listening, Scenario scenario, Consumer<String> notices) {
    this.listening = listening;
    this.scenario = scenario;
    this.notices = notices;
    SortedSet<String> named = new TreeSet<>();
    scenario
        .participants()
        .names()
        .forEach(name -> scenario.participants().node(name).ifPresent(named::add));
    roster = new Roster(named);
    listening.security().check(listening.address());
    dataPort =
        new DataPort(
            new Endpoint(listening.address().host(), listening.dataPort()), listening.security());
    Welcome welcome =
        Welcome.newBuilder()
            .setRun(UUID.randomUUID().toString())
            .setDataPort(dataPort.port())
            .setTimeoutMilliseconds(listening.nodeTimeout().toMillis())
            .build();
    try {
      address = Sockets.free(listening.address());
      // Before Akka's slow start, so that the nodes start theirs meanwhile.
      listening.spawner().ifPresent(spawner -> named.forEach(name -> summon(name, 0)));
      system =
          ClusterSystem.start(
              Gateway.create(welcome, roster, notices, allLeft), address, listening.security());
    } catch (RuntimeException failure) {
      dataPort.close();
      listening.spawner().ifPresent(Spawner::close);
      throw failure;
    }

    notices.accept("Listening on " + address + ", with data port " + dataPort.port() + ".");
    if (named.isEmpty()) {
      notices.accept(
          "No participant has a node, so all stay in this process. Place one with participants.NAME.node.");
    }
  }

  @Override
  public Optional<Seat> place(String participant, int epoch, Replies replies)
      throws InterruptedException {
    Optional<String> node = scenario.participants().node(participant);
    if (node.isEmpty()) {
      return Optional.empty();
    }
    for (int tries = 0; ; tries++) {
      Optional<Member> member =
          tries < MOST_TRIES ? choose(participant, node.get(), epoch) : Optional.empty();
      if (member.isEmpty()) {
        notices.accept("Participant \"" + participant + "\" moves to the launcher.");
        return Optional.empty();
      }
      Optional<DataStream> stream = dataPort.call(member.get());
      if (stream.isPresent()) {
        RemoteSeat seat =
            new RemoteSeat(
                participant, epoch, member.get(), stream.get(), scenario.input(), replies);
        if (seat.open()) {
          if (!member.get().name().equals(node.get())) {
            notices.accept(
                "Participant \""
                    + participant
                    + "\" moves to the spare node \""
                    + member.get().name()
                    + "\".");
          }
          return Optional.of(seat);
        }
      }
      member
          .get()
          .whenLost(
              reason -> notices.accept("Node \"" + member.get().name() + "\" " + reason + "."));
    }
  }

  /** A node of the name; after a loss, also a spare or nobody. */
  private Optional<Member> choose(String participant, String name, int epoch)
      throws InterruptedException {
    Optional<Member> present = roster.find(name);
    if (present.isPresent()) {
      return present;
    }
    if (!roster.hasSeen(name)) {
      summon(name, epoch);
      return Optional.of(await(name).orElseThrow(() -> missing(participant, name)));
    }
    if (listening.spawner().isPresent()) {
      summon(name, epoch);
      Optional<Member> respawned = await(name);
      if (respawned.isPresent()) {
        return respawned;
      }
    }
    boolean external = scenario.participants().type(participant) instanceof ExternalType;
    return roster.standIn(name, spare -> spare.allowsExternal() || !external);
  }

  /** Once an epoch, however many participants share the node. */
  private synchronized void summon(String name, int epoch) {
    if (summoned.getOrDefault(name, -1) < epoch) {
      summoned.put(name, epoch);
      listening
          .spawner()
          .ifPresentOrElse(
              spawner -> spawner.start(name, address),
              () ->
                  notices.accept(
                      "Waiting for node \""
                          + name
                          + "\": couplet node --join "
                          + address
                          + " --name "
                          + name));
    }
  }

  private Optional<Member> await(String name) throws InterruptedException {
    Optional<Member> member = Optional.empty();
    for (long looks = listening.joinTimeout().dividedBy(SilenceWatch.TICK);
        looks >= 0 && member.isEmpty() && ended(name).isEmpty();
        looks--) {
      member = roster.await(name, SilenceWatch.TICK);
    }
    return member;
  }

  private Optional<String> ended(String name) {
    return listening.spawner().flatMap(spawner -> spawner.ended(name));
  }

  private NodeMissingException missing(String participant, String name) {
    String who = "Node \"" + name + "\", which is to host participant \"" + participant + "\", ";
    return new NodeMissingException(
        ended(name)
            .map(end -> who + "ended before it joined: " + end)
            .orElseGet(
                () ->
                    who
                        + "has not joined within "
                        + listening.joinTimeout().toSeconds()
                        + " s. "
                        + (roster.present().isEmpty()
                            ? "No node has joined."
                            : "These have joined: " + String.join(", ", roster.present()) + ".")
                        + "\nStart it with \"couplet node --join "
                        + address
                        + " --name "
                        + name
                        + "\""
                        + (listening.security().context().isPresent()
                            ? " and a certificate of the same authority"
                            : "")
                        + ", or raise --join-timeout."));
  }

  /** Sends the nodes home, and closes the ports. */
  @Override
  public void close() {
    Map<String, Double> finishing = nodesWithPrograms();
    try {
      system.tell(Gateway.END);
      allLeft.completeOnTimeout(false, FAREWELL.toMillis(), TimeUnit.MILLISECONDS).join();
      ClusterSystem.stop(system);
    } finally {
      dataPort.close();
      listening
          .spawner()
          .ifPresent(
              spawner -> {
                finishing.forEach(
                    (node, seconds) ->
                        spawner.awaitEnd(
                            node,
                            FAREWELL.plusSeconds((long) Math.min(seconds + 1, Integer.MAX_VALUE))));
                spawner.close();
              });
    }
  }

  /** The nodes that are there and host programs, with the seconds that those may take to exit. */
  private Map<String, Double> nodesWithPrograms() {
    Map<String, Double> seconds = new TreeMap<>();
    scenario
        .participants()
        .declarations()
        .forEach(
            (name, declaration) -> {
              if (scenario.participants().type(name) instanceof ExternalType) {
                scenario
                    .participants()
                    .node(name)
                    .filter(node -> roster.find(node).isPresent())
                    .ifPresent(
                        node ->
                            seconds.merge(
                                node, ExternalType.exitTimeout(declaration.settings()), Math::max));
              }
            });
    return seconds;
  }
}

package couplet.cluster;

import couplet.external.ExternalType;
import couplet.external.ProgramExits;
import couplet.participant.InputException;
import couplet.participant.ParticipantType;
import couplet.proto.v1.Control;
import couplet.proto.v1.Welcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A process that hosts participants for a launcher, for the length of one run. */
public final class Node {
  /** Why a node has stopped. */
  public enum End {
    /** The run has ended, well or not. */
    FINISHED,
    /** The launcher never answered, or no longer does. The log has said which. */
    LAUNCHER_LOST
  }

  /** Begins each line of the log that the user of a spawned node should see too. */
  public static final String NOTICE = "Notice: ";

  private Node() {}

  /**
   * Serves a run to its end. A node that has lost touch tries to join again for as long as it first
   * would have waited, unless it finds the launcher gone.
   *
   * @param log takes what the user should know, from any thread
   * @throws InputException if an address is unsafe or unusable, or the launcher refuses this node
   */
  public static End run(Joining joining, Consumer<String> log) throws InterruptedException {
    return run(joining, List.of(), log);
  }

  /** The same, with participant types beside those that {@link java.util.ServiceLoader} finds. */
  public static End run(Joining joining, List<ParticipantType> types, Consumer<String> log)
      throws InterruptedException {
    return run(joining, types, log, ClusterSystem.PROTOCOL);
  }

  static End run(Joining joining, List<ParticipantType> added, Consumer<String> log, int protocol)
      throws InterruptedException {
    joining.security().check(joining.launcher());
    try (ProgramExits exits =
        new ProgramExits(
            notice -> notice.lines().forEach(line -> log.accept(NOTICE + line)),
            Optional.empty())) {
      List<ParticipantType> types =
          new ArrayList<>(List.of(new ExternalType(joining.allowExternal(), exits)));
      types.addAll(added);
      return serve(joining, types, log, protocol);
    }
  }

  private static End serve(
      Joining joining, List<ParticipantType> types, Consumer<String> log, int protocol)
      throws InterruptedException {
    String run = "";
    log.accept(
        "Node \""
            + joining.name()
            + "\" is waiting for the launcher at "
            + joining.launcher()
            + ".");
    while (true) {
      try (Incarnation visit = new Incarnation(joining, protocol, run, log)) {
        Optional<Control> answer = visit.greet(joining.joinTimeout(), run.isEmpty());
        if (answer.filter(Control::hasFarewell).isPresent()) {
          break;
        }
        Welcome welcome = answer.orElse(Control.getDefaultInstance()).getWelcome();
        if (answer.isEmpty() || !(run.isEmpty() || run.equals(welcome.getRun()))) {
          log.accept(lost(joining.launcher(), joining.joinTimeout(), run.isEmpty()));
          return End.LAUNCHER_LOST;
        }
        run = welcome.getRun();
        log.accept("Joined the run.");
        if (visit.serve(welcome, types)) {
          break;
        }
      }
      log.accept("This node has lost touch with the launcher, and tries to join again.");
      // While the link is down, this machine may have no route and no address to listen on.
      if (PortCheck.until(joining.launcher(), joining.joinTimeout()) != PortCheck.Answer.OPEN) {
        log.accept(lost(joining.launcher(), joining.joinTimeout(), false));
        return End.LAUNCHER_LOST;
      }
    }
    log.accept("The run has ended.");
    return End.FINISHED;
  }

  private static String lost(Endpoint launcher, Duration patience, boolean neverJoined) {
    return neverJoined
        ? "No launcher has answered at "
            + launcher
            + " within "
            + patience.toSeconds()
            + " s. Start one with \"couplet run --listen "
            + launcher
            + "\", or raise --join-timeout."
        : "The launcher at "
            + launcher
            + " is gone. If its run is unfinished, \"couplet resume\" goes on with it.";
  }
}

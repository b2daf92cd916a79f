package couplet.actor;

import couplet.participant.InputException;
import couplet.proto.v1.ToParticipant;
import java.util.Optional;

/** Finds each participant a place: on another node, or in the supervisor's own JVM. */
@FunctionalInterface
public interface Hosting {
  /** Keeps everyone in the supervisor's JVM. */
  Hosting LOCAL = (participant, epoch, replies) -> Optional.empty();

  /**
   * Starts a participant's actor elsewhere, not yet built. This may wait for a node to join, so no
   * actor's thread calls it. If the node is lost later, {@link Replies#toSupervisor} gets a failure
   * of the kind LOST that names the participant and bears the epoch.
   *
   * @param epoch above zero when the run is recovering; any place will then do
   * @return empty if the participant is to run in this JVM
   * @throws InputException if its node refuses it
   * @throws NodeMissingException if its node does not join in time
   */
  Optional<Seat> place(String participant, int epoch, Replies replies) throws InterruptedException;

  /** A participant's actor on another node. */
  interface Seat extends AutoCloseable {
    /** Sends a request. It may block while a large one is written, but never throws. */
    void send(ToParticipant request);

    /** Ends the actor, and releases a blocked {@link #send}. No reply follows. */
    @Override
    void close();
  }

  /** Ends the run as lost, without a recovery. The message is for the user. */
  final class NodeMissingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Says which node, and what to do. */
    public NodeMissingException(String message) {
      super(message);
    }
  }
}

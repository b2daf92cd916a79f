package couplet.actor;

import akka.actor.typed.ActorRef;
import couplet.monolithic.Team;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.NewtonRequest;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToParticipant;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;

/** Reaches the participants by messages, and waits for their replies. */
final class ActorTeam implements Team {
  private final Map<String, ActorRef<ToParticipant>> participants;
  private final Set<String> remote;
  private final BlockingQueue<ToNewton> replies = new LinkedBlockingQueue<>();
  private Stamp stamp = Stamp.getDefaultInstance();

  ActorTeam(Map<String, ActorRef<ToParticipant>> participants, Set<String> remote) {
    this.remote = remote;
    this.participants = participants;
  }

  /** Takes a reply, from any thread. */
  void deliver(ToNewton reply) {
    replies.add(reply);
  }

  /**
   * Ends a wait for replies. An interrupt would not do: a participant that runs on the waiting
   * thread may swallow it.
   */
  void cancel() {
    replies.add(ToNewton.getDefaultInstance());
  }

  /** Stamps the calls from now on as rounds of a request by the supervisor. */
  void serve(Stamp request) {
    stamp = request;
  }

  @Override
  public SortedMap<String, NewtonReply> exchange(SortedMap<String, NewtonRequest> requests) {
    stamp = stamp.toBuilder().setRound(stamp.getRound() + 1).build();
    // This thread runs the actors in the order of sending, so other nodes get their work first.
    HelpingExecutor.sendAndHelp(
        () -> {
          send(requests, true);
          send(requests, false);
        });
    SortedMap<String, NewtonReply> answers = new TreeMap<>();
    try {
      while (!answers.keySet().containsAll(requests.keySet())) {
        ToNewton message = replies.take();
        if (!message.hasReply()) {
          throw new CancellationException("the epoch has ended");
        }
        if (message.getStamp().equals(stamp)) {
          answers.putIfAbsent(message.getReply().getParticipant(), message.getReply());
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run has ended");
    }
    return answers;
  }

  private void send(SortedMap<String, NewtonRequest> requests, boolean toRemote) {
    requests.forEach(
        (name, request) -> {
          if (remote.contains(name) == toRemote) {
            Objects.requireNonNull(participants.get(name))
                .tell(ToParticipant.newBuilder().setStamp(stamp).setNewton(request).build());
          }
        });
  }
}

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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;

/** Reaches the participants by messages, and waits for their replies. */
final class ActorTeam implements Team {
  private final Map<String, ActorRef<ToParticipant>> participants;
  private final BlockingQueue<ToNewton> replies = new LinkedBlockingQueue<>();
  private Stamp stamp = Stamp.getDefaultInstance();

  ActorTeam(Map<String, ActorRef<ToParticipant>> participants) {
    this.participants = participants;
  }

  /** Takes a reply, from any thread. */
  void deliver(ToNewton reply) {
    replies.add(reply);
  }

  /** Stamps the calls from now on as rounds of a request by the supervisor. */
  void serve(Stamp request) {
    stamp = request;
  }

  @Override
  public SortedMap<String, NewtonReply> exchange(SortedMap<String, NewtonRequest> requests) {
    stamp = stamp.toBuilder().setRound(stamp.getRound() + 1).build();
    HelpingExecutor.sendAndHelp(
        () ->
            requests.forEach(
                (name, request) ->
                    Objects.requireNonNull(participants.get(name))
                        .tell(
                            ToParticipant.newBuilder()
                                .setStamp(stamp)
                                .setNewton(request)
                                .build())));
    SortedMap<String, NewtonReply> answers = new TreeMap<>();
    try {
      while (!answers.keySet().containsAll(requests.keySet())) {
        ToNewton message = replies.take();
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
}

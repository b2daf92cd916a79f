package couplet.actor;

import akka.actor.Cancellable;
import akka.actor.typed.ActorSystem;
import couplet.proto.v1.Stamp;
import java.time.Duration;
import java.util.Optional;

/**
 * Reports a participant that takes too long over one request, and ends it. The timer runs on none
 * of the solvers' threads, so it does not matter which of them the participant holds.
 */
final class Deadline {
  /** Akka's timer refuses more than about 248 days. */
  private static final double LONGEST_SECONDS = 1e7;

  private final String participant;
  private final Optional<Double> seconds;
  private final ActorSystem<?> system;
  private final Replies replies;
  private final Custody custody;

  Deadline(
      String participant,
      Optional<Double> seconds,
      ActorSystem<?> system,
      Replies replies,
      Custody custody) {
    this.custody = custody;
    this.participant = participant;
    this.seconds = seconds.filter(limit -> limit <= LONGEST_SECONDS);
    this.system = system;
    this.replies = replies;
  }

  /** Serves a request on this thread. */
  void watch(Stamp stamp, Runnable serve) {
    if (seconds.isEmpty()) {
      serve.run();
      return;
    }
    Cancellable timer =
        system
            .scheduler()
            .scheduleOnce(
                Duration.ofNanos((long) (seconds.get() * 1e9)),
                () -> expire(stamp),
                system.executionContext());
    try {
      serve.run();
    } finally {
      timer.cancel();
    }
  }

  private void expire(Stamp stamp) {
    String what =
        "has not answered within "
            + seconds.orElseThrow()
            + " s"
            + (stamp.getStep() == 0 ? " during the start" : " in step " + stamp.getStep())
            + ". If it is only slow, raise participants."
            + participant
            + ".deadline.";
    replies.toSupervisor(Failures.report(stamp, Failures.lost(participant, what)));
    Daemons.start("release", custody::release);
  }
}

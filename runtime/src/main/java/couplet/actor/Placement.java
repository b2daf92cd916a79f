package couplet.actor;

import couplet.proto.v1.Failure;
import couplet.proto.v1.Placed;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToSupervisor;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Asks the hosting for the places of one epoch, each on a thread of its own, since it may wait. */
final class Placement {
  private final Hosting hosting;
  private final Leases leases;
  private final Replies replies;
  private final Stamp stamp;
  private final Map<String, Hosting.Seat> seats = new ConcurrentHashMap<>();

  Placement(Hosting hosting, Leases leases, Replies replies, Stamp stamp) {
    this.hosting = hosting;
    this.leases = leases;
    this.replies = replies;
    this.stamp = stamp;
  }

  /**
   * Answered by {@link Placed} or a failure. It begins once the earlier places are vacated, since a
   * participant may need the memory or the files that its predecessor held.
   */
  void ask(String participant, Future<?> vacated) {
    Thread asking = Daemons.start("place", () -> place(participant, vacated));
    leases.add(stamp.getEpoch(), () -> cancel(asking));
  }

  /** The seat of one that has been placed; empty if it runs in this JVM. */
  Optional<Hosting.Seat> seat(String participant) {
    return Optional.ofNullable(seats.get(participant));
  }

  private void place(String participant, Future<?> vacated) {
    try {
      vacated.get();
      hosting
          .place(participant, stamp.getEpoch(), replies)
          .ifPresent(
              seat -> {
                seats.put(participant, seat);
                // An interrupt that came too late for the wait must not spoil the closing.
                Thread.interrupted();
                leases.add(stamp.getEpoch(), seat::close);
              });
      replies.toSupervisor(
          ToSupervisor.newBuilder()
              .setStamp(stamp)
              .setPlaced(Placed.newBuilder().setParticipant(participant))
              .build());
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
    } catch (Hosting.NodeMissingException missing) {
      // It names no participant, so there is no recovery.
      fail(Failures.of(Failure.Kind.KIND_LOST, String.valueOf(missing.getMessage())));
    } catch (ExecutionException | RuntimeException | Error thrown) {
      fail(Failures.of("Placing participant \"" + participant + "\"", thrown));
    }
  }

  private void fail(Failure failure) {
    replies.toSupervisor(Failures.report(stamp, failure));
  }

  private static void cancel(Thread asking) {
    asking.interrupt();
    try {
      asking.join();
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
  }
}

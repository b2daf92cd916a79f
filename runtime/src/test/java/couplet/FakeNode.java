package couplet;

import couplet.actor.Daemons;
import couplet.actor.Hosting;
import couplet.actor.LoneParticipant;
import couplet.actor.Replies;
import couplet.proto.v1.ToParticipant;
import couplet.scenario.Scenario;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A seat in an actor system of its own, in this JVM. */
final class FakeNode implements Hosting.Seat {
  final AtomicInteger closings = new AtomicInteger();

  private final LoneParticipant participant;

  /** One daemon thread at most, which ends when it is idle. */
  private final Executor thread =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> {
            Thread own = new Thread(task);
            own.setDaemon(true);
            return own;
          });

  private final Consumer<ToParticipant> beforeSend;

  FakeNode(String name, Scenario scenario, Replies replies, Consumer<ToParticipant> beforeSend) {
    this.beforeSend = beforeSend;
    participant = Daemons.uninterrupted(() -> new LoneParticipant(name, scenario, 1, replies));
  }

  @Override
  public void send(ToParticipant request) {
    beforeSend.accept(request);
    thread.execute(() -> participant.serve(request, () -> {}));
  }

  @Override
  public void close() {
    closings.incrementAndGet();
    participant.close();
  }
}

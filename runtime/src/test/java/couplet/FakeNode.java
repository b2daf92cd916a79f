package couplet;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.ConfigFactory;
import couplet.actor.Custody;
import couplet.actor.Hosting;
import couplet.actor.ParticipantActor;
import couplet.actor.Replies;
import couplet.linalg.Workers;
import couplet.proto.v1.ToParticipant;
import couplet.scenario.Scenario;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A seat in an actor system of its own, in this JVM. */
final class FakeNode implements Hosting.Seat {
  final AtomicInteger closings = new AtomicInteger();

  private final Custody custody = new Custody();
  private final ActorSystem<ToParticipant> system;
  private final Consumer<ToParticipant> beforeSend;

  FakeNode(String name, Scenario scenario, Replies replies, Consumer<ToParticipant> beforeSend) {
    this.beforeSend = beforeSend;
    system =
        CompletableFuture.supplyAsync(
                () ->
                    ActorSystem.create(
                        ParticipantActor.create(name, scenario, Workers.SERIAL, replies, custody),
                        "node",
                        ConfigFactory.load("couplet/actor/akka.conf")))
            .join();
  }

  @Override
  public void send(ToParticipant request) {
    beforeSend.accept(request);
    system.tell(request);
  }

  @Override
  public void close() {
    closings.incrementAndGet();
    custody.close();
    system.terminate();
  }
}

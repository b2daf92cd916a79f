package couplet.actor;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import couplet.linalg.Workers;
import couplet.proto.v1.ToParticipant;
import couplet.scenario.Scenario;

/**
 * A participant's actor on a node. It shares no thread with another, so one that hangs holds up no
 * successor.
 */
public final class LoneParticipant implements AutoCloseable {
  private final Workers workers;
  private final Custody custody = new Custody();
  private final ActorSystem<ToParticipant> actor;

  /** The participant is built on the first request. */
  public LoneParticipant(String name, Scenario scenario, int threads, Replies replies) {
    workers = Workers.of(threads);
    actor =
        ActorSystem.create(
            ParticipantActor.create(name, scenario, workers, replies, custody),
            "couplet",
            ActorRun.AKKA,
            DispatcherSelector.fromConfig(ActorRun.SOLVER_DISPATCHER));
  }

  /**
   * Serves a request on this thread, unless the actor is busy on another.
   *
   * @param queued is run as soon as the request has its place in the actor's mailbox
   */
  public void serve(ToParticipant request, Runnable queued) {
    HelpingExecutor.sendAndHelp(
        () -> {
          actor.tell(request);
          queued.run();
        });
    workers.rest();
  }

  /** Interrupts a request that is under way. */
  @Override
  public void close() {
    custody.close();
    actor.terminate();
    workers.close();
  }
}

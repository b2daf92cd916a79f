package couplet.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import couplet.linalg.Workers;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToSupervisor;
import couplet.results.Recording;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Runs a scenario in an actor system of its own. */
public final class ActorRun {
  static final String SOLVER_DISPATCHER = "couplet.solver-dispatcher";

  private static final ClassLoader LOADER = ActorRun.class.getClassLoader();

  /** Neither an application's own Akka settings nor system properties reach the run. */
  static final Config AKKA =
      ConfigFactory.parseResources(LOADER, "couplet/actor/akka.conf")
          .withFallback(ConfigFactory.parseResources(LOADER, "reference.conf"))
          .resolve();

  private ActorRun() {}

  /**
   * Waits for the run's end, and closes its participants and seats. An interrupt ends it early, and
   * stays set on the thread.
   */
  public static RunResult run(
      Scenario scenario, Workers workers, Recording recording, Hosting hosting) {
    CompletableFuture<RunResult> outcome = new CompletableFuture<>();
    Leases leases = new Leases();
    ActorSystem<ToSupervisor> system =
        Daemons.uninterrupted(
            () ->
                ActorSystem.create(
                    Supervisor.create(scenario, workers, recording, hosting, leases, outcome),
                    "couplet",
                    AKKA));
    system
        .getWhenTerminated()
        .whenComplete(
            (done, cause) ->
                outcome.completeExceptionally(
                    new IllegalStateException("the actors ended without a result", cause)));
    try {
      return await(outcome, system);
    } finally {
      // Not awaited: a participant may still be in a solve that nobody needs.
      system.terminate();
      leases.end();
    }
  }

  private static RunResult await(
      CompletableFuture<RunResult> outcome, ActorRef<ToSupervisor> supervisor) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return outcome.get();
        } catch (InterruptedException interrupt) {
          interrupted = true;
          supervisor.tell(
              Failures.report(
                  Stamp.getDefaultInstance(),
                  Failures.of(Failure.Kind.KIND_INTERRUPTED, "The run was interrupted.")));
        }
      }
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

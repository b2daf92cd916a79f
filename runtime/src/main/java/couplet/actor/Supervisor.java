package couplet.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import couplet.linalg.Workers;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import couplet.results.Recording;
import couplet.results.RunResult;
import couplet.scenario.Scenario;
import couplet.time.FrameSchedule;
import couplet.time.StepLoop;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/**
 * Starts and watches the other actors, and passes the replies that are not stale to its {@link
 * Phase}.
 */
final class Supervisor {
  private static final Props SOLVER = DispatcherSelector.fromConfig(ActorRun.SOLVER_DISPATCHER);
  private static final Props RECORDER =
      DispatcherSelector.fromConfig("couplet.recorder-dispatcher");

  private final Crew crew;
  private Phase phase;

  private Supervisor(Crew crew, Phase phase) {
    this.crew = crew;
    this.phase = phase;
  }

  static Behavior<ToSupervisor> create(
      Scenario scenario,
      Workers workers,
      Recording recording,
      CompletableFuture<RunResult> outcome) {
    return Behaviors.setup(
        context -> {
          ActorRef<ToRecorder> recorder =
              context.spawn(
                  RecorderActor.create(recording, outcome, context.getSelf()),
                  "recorder",
                  RECORDER);
          // Nobody could report its death, so that ends the actor system.
          context.watch(recorder);
          Crew crew = spawnCrew(context, scenario, workers, recorder);
          StepLoop loop =
              new StepLoop(
                  scenario.time().timeline().get(),
                  recording.writesFiles() ? scenario.output().frames() : FrameSchedule.NEVER);
          Checkpointing checkpoints =
              new Checkpointing(crew, loop, scenario.checkpoints(), recording.writesFiles());
          Stepping stepping =
              new Stepping(crew, loop, StepSolver.of(scenario.coupling(), crew), checkpoints);
          Phase starting =
              Starting.begin(
                  crew,
                  stepping,
                  scenario.premises(),
                  recording.writesFiles(),
                  recording.resumesFrom());
          return Behaviors.receiveMessage(new Supervisor(crew, starting)::receive);
        });
  }

  private static Crew spawnCrew(
      ActorContext<ToSupervisor> context,
      Scenario scenario,
      Workers workers,
      ActorRef<ToRecorder> recorder) {
    ActorRefResolver resolver = ActorRefResolver.get(context.getSystem());
    ActorRef<ToNewton> newton =
        scenario.coupling().monolithic()
            ? context.spawn(
                NewtonActor.create(
                    scenario.coupling(), workers, context.getSelf(), resolver::resolveActorRef),
                "newton",
                SOLVER)
            : context.getSystem().ignoreRef();
    if (scenario.coupling().monolithic()) {
      context.watchWith(newton, deathNotice("The Newton actor"));
    }
    ActorRef<ToInterface> exchange =
        context.spawn(
            InterfaceActor.create(
                scenario.coupling(), context.getSelf(), newton, resolver::resolveActorRef),
            "interface",
            SOLVER);
    context.watchWith(exchange, deathNotice("The interface"));
    SortedMap<String, ActorRef<ToParticipant>> participants = new TreeMap<>();
    for (String name : scenario.participants().names()) {
      // Numbered, since an actor's name must be ASCII.
      ActorRef<ToParticipant> participant =
          context.spawn(
              ParticipantActor.create(
                  name, scenario, workers, new LocalReplies(context.getSelf(), exchange, newton)),
              "participant-" + participants.size(),
              SOLVER);
      context.watchWith(participant, deathNotice("Participant \"" + name + "\""));
      participants.put(name, participant);
    }
    return new Crew(participants, exchange, newton, recorder, resolver::toSerializationFormat);
  }

  private static ToSupervisor deathNotice(String who) {
    return Failures.report(
        Stamp.getDefaultInstance(), Failures.of(Failure.Kind.KIND_LOST, who + " has died."));
  }

  private Behavior<ToSupervisor> receive(ToSupervisor message) {
    if (phase != Phase.ENDED) {
      try {
        phase = after(message);
      } catch (RuntimeException | OutOfMemoryError thrown) {
        phase = crew.fail(Failures.of("The supervisor", thrown));
      }
    }
    return Behaviors.same();
  }

  private Phase after(ToSupervisor message) {
    if (message.hasFailure()) {
      Failure failure = message.getFailure();
      boolean current =
          failure.getKind() == Failure.Kind.KIND_INTERRUPTED
              || message.getStamp().getEpoch() == crew.stamp().getEpoch();
      return current ? phase.onFailure(failure, crew) : phase;
    }
    if (message.hasRecorded()) {
      crew.backlog().written(message.getStamp());
      return phase.on(message);
    }
    return message.getStamp().equals(crew.stamp()) ? phase.on(message) : phase;
  }
}

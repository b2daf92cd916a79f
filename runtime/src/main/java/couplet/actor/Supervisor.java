package couplet.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import couplet.checkpoint.Compatibility;
import couplet.linalg.Workers;
import couplet.proto.v1.Description;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Premises;
import couplet.proto.v1.Rewind;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import couplet.results.Recording;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import couplet.time.FrameSchedule;
import couplet.time.StepLoop;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;

/**
 * Starts and watches the other actors, and passes the replies that are not stale to its {@link
 * Phase}. When a participant is lost, it begins a new epoch with a new crew, which takes up the run
 * at the last checkpoint just as a resumed run does.
 */
final class Supervisor {
  private static final Props RECORDER =
      DispatcherSelector.fromConfig("couplet.recorder-dispatcher");

  private final Scenario scenario;
  private final Hosting hosting;
  private final boolean writesFiles;
  private final Recovery recovery;
  private final IntFunction<Staffing> epochs;
  private Staffing staffing;
  private Phase phase;
  private boolean everBuilt;

  /** The loss from which the run is recovering, until the new crew is ready for a step. */
  private Optional<Failure> recovering = Optional.empty();

  private Supervisor(
      Scenario scenario, Recording recording, Hosting hosting, IntFunction<Staffing> epochs) {
    this.scenario = scenario;
    this.hosting = hosting;
    this.epochs = epochs;
    writesFiles = recording.writesFiles();
    recovery = new Recovery(scenario.recovery().maxAttempts(), recording.resumesFrom());
    staffing = epochs.apply(0);
    phase = staffing.place(hosting, this::build);
  }

  static Behavior<ToSupervisor> create(
      Scenario scenario,
      Workers workers,
      Recording recording,
      Hosting hosting,
      Leases leases,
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
          Supervisor supervisor =
              new Supervisor(
                  scenario,
                  recording,
                  hosting,
                  epoch -> new Staffing(context, scenario, workers, leases, recorder, epoch));
          return Behaviors.receiveMessage(supervisor::receive);
        });
  }

  private Phase build() {
    return Building.begin(staffing.crew(), writesFiles, this::start);
  }

  private Phase start(SortedMap<String, Description> built) {
    everBuilt = true;
    Premises premises = Compatibility.completed(scenario.premises(), built);
    Crew crew = staffing.crew();
    StepLoop loop =
        new StepLoop(
            scenario.time().timeline().get(),
            writesFiles ? scenario.output().frames() : FrameSchedule.NEVER);
    Checkpointing checkpoints =
        new Checkpointing(crew, loop, scenario.checkpoints(), writesFiles, recovery, premises);
    Stepping stepping =
        new Stepping(crew, loop, StepSolver.of(scenario.coupling(), crew), checkpoints);
    return new Starting(crew, stepping, built, premises).begin(recovery.checkpoint());
  }

  private Behavior<ToSupervisor> receive(ToSupervisor message) {
    if (phase != Phase.ENDED) {
      try {
        phase = after(message);
      } catch (RuntimeException | OutOfMemoryError thrown) {
        phase = staffing.crew().fail(Failures.of("The supervisor", thrown));
      }
    }
    return Behaviors.same();
  }

  private Phase after(ToSupervisor message) {
    Crew crew = staffing.crew();
    if (message.hasFailure()) {
      Failure failure = message.getFailure();
      if (failure.getKind() != Failure.Kind.KIND_INTERRUPTED
          && message.getStamp().getEpoch() != crew.stamp().getEpoch()) {
        return phase;
      }
      if (failure.getKind() == Failure.Kind.KIND_INPUT && recovering.isPresent()) {
        return refused(recovering.get(), failure);
      }
      return Recovery.isLoss(failure) ? recover(failure) : phase.onFailure(failure, crew);
    }
    if (message.hasRecorded()) {
      crew.backlog().written(message.getStamp());
      return phase.on(message);
    }
    if (!message.getStamp().equals(crew.stamp())) {
      return phase;
    }
    if (message.hasObservation()) {
      recovering = Optional.empty();
    }
    return phase.on(message);
  }

  /**
   * The scenario has been built before, so it holds no mistake. A start that fails, as a slow one
   * does, may succeed next time. A state that is refused will be refused again.
   */
  private Phase refused(Failure loss, Failure refusal) {
    return phase instanceof Building && !refusal.getParticipant().isEmpty()
        ? recover(refusal.toBuilder().setKind(Failure.Kind.KIND_LOST).build())
        : staffing.crew().fail(recovery.impossible(loss, refusal));
  }

  private Phase recover(Failure loss) {
    Optional<String> notice = recovery.attempt(loss);
    if (notice.isEmpty()) {
      return staffing.crew().fail(recovery.giveUp(loss));
    }
    recovering = everBuilt ? Optional.of(loss) : Optional.empty();
    staffing.dismiss();
    staffing = epochs.apply(staffing.crew().stamp().getEpoch() + 1);
    staffing
        .crew()
        .tellRecorder(
            ToRecorder.newBuilder().setRewind(Rewind.newBuilder().setNotice(notice.get())));
    return staffing.place(hosting, this::build);
  }
}

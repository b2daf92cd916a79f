package couplet.actor;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import couplet.checkpoint.EarlierResult;
import couplet.checkpoint.MeshDigest;
import couplet.coupling.host.ParticipantHost;
import couplet.coupling.host.PortTotal;
import couplet.linalg.Workers;
import couplet.monolithic.LinearisedHost;
import couplet.participant.NumericalException;
import couplet.participant.Participant;
import couplet.participant.Probe;
import couplet.proto.v1.Build;
import couplet.proto.v1.Description;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.NewtonRequest;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Outputs;
import couplet.proto.v1.ParticipantState;
import couplet.proto.v1.ProbeReading;
import couplet.proto.v1.RestoreParticipant;
import couplet.proto.v1.Restored;
import couplet.proto.v1.Review;
import couplet.proto.v1.Save;
import couplet.proto.v1.Saved;
import couplet.proto.v1.Solve;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import couplet.scenario.Scenario;
import couplet.wire.GridCodec;
import couplet.wire.StateCodec;
import couplet.wire.StepCodec;
import couplet.wire.WarningCodec;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Builds one participant from the scenario, and serves the requests to it. */
final class ParticipantActor {
  private final String name;
  private final Scenario scenario;
  private final Workers workers;
  private final Replies replies;
  private final Custody custody;
  private final Deadline deadline;
  private final Fence fence = new Fence();
  private final SortedMap<String, Probe> probes = new TreeMap<>();
  private final Set<String> sentWarnings = new TreeSet<>();
  private @Nullable ParticipantHost host;
  private @Nullable LinearisedHost linearised;
  private long solveNanoseconds;
  private long solverCalls;

  private ParticipantActor(
      String name,
      Scenario scenario,
      Workers workers,
      Replies replies,
      Custody custody,
      ActorSystem<?> system) {
    this.custody = custody;
    this.name = name;
    this.scenario = scenario;
    this.workers = workers;
    this.replies = replies;
    deadline = new Deadline(name, scenario.participants().deadline(name), system, replies, custody);
  }

  /**
   * The participant is built on the first request, and closed when the actor stops, fails or passes
   * its deadline. Through the custody, the caller can end it while the actor is busy.
   */
  static Behavior<ToParticipant> create(
      String name, Scenario scenario, Workers workers, Replies replies, Custody custody) {
    return Behaviors.setup(
        context -> {
          ParticipantActor actor =
              new ParticipantActor(name, scenario, workers, replies, custody, context.getSystem());
          return Behaviors.receive(ToParticipant.class)
              .onAnyMessage(actor::receive)
              .onSignal(
                  PostStop.class,
                  signal -> {
                    custody.release();
                    return Behaviors.same();
                  })
              .build();
        });
  }

  private Behavior<ToParticipant> receive(ToParticipant message) {
    if (fence.admits(message.getStamp()) && custody.enter()) {
      try {
        try {
          deadline.watch(message.getStamp(), () -> serve(message));
        } finally {
          custody.leave();
        }
      } catch (Throwable thrown) {
        // Errors too: Akka would shut down without saying who threw.
        fail(thrown);
      }
    }
    return Behaviors.same();
  }

  private void fail(Throwable thrown) {
    host = null;
    linearised = null;
    probes.clear();
    if (custody.ended()) {
      // It was interrupted or closed in mid-request, so this is a consequence and no news.
      return;
    }
    if (thrown instanceof OutOfMemoryError) {
      // Makes room for the report, which otherwise goes first since closing may block.
      custody.release();
    }
    replies.toSupervisor(Failures.report(fence.newest(), Failures.ofParticipant(name, thrown)));
    custody.release();
  }

  private void serve(ToParticipant message) {
    switch (message.getBodyCase()) {
      case BUILD -> build(message.getBuild());
      case INITIALISE ->
          answer(
              Outputs.newBuilder()
                  .addAllPorts(
                      StepCodec.encode(
                          host()
                              .initialise(
                                  StepCodec.decode(message.getInitialise().getInputsList()),
                                  StepCodec.decode(message.getInitialise().getRatesList())))));
      case SOLVE -> solve(message.getSolve());
      case REPORT_RATES ->
          answer(Outputs.newBuilder().addAllPorts(StepCodec.encode(host().rates())));
      case NEWTON -> serveNewton(message.getNewton());
      case COMMIT -> {
        host().commit();
        observe(message.getCommit().getSnapshot(), host().totals());
      }
      case REVIEW -> review(message.getReview());
      case OBSERVE -> observe(message.getObserve().getSnapshot(), List.of());
      case SAVE -> save(message.getSave());
      case RESTORE -> restore(message.getRestore());
      case BODY_NOT_SET -> throw new IllegalArgumentException("a request without a body");
    }
  }

  private void build(Build build) {
    ParticipantHost built = scenario.build(name, workers);
    custody.hold(built);
    String digest = build.getDigest() ? MeshDigest.of(built.participant(), built.ports()) : "";
    EarlierResult.start(scenario.settings(), scenario.participants().names(), name, built);
    host = built;
    linearised = scenario.coupling().monolithic() ? new LinearisedHost(built, workers) : null;
    scenario
        .output()
        .probesOf(name)
        .forEach(request -> probes.put(request.name(), built.participant().probe(request)));
    Description.Builder description =
        Description.newBuilder()
            .setParticipant(name)
            .setUnknowns(built.participant().unknowns())
            .setMeshDigest(digest)
            .addAllInitialOutputs(StepCodec.encode(built.initialOutputs()))
            .addAllInitialRates(StepCodec.encode(built.initialRates()));
    built.ports().forEach(port -> description.addPorts(GridCodec.encode(port)));
    report(ToSupervisor.newBuilder().setDescription(description));
  }

  private void solve(Solve solve) {
    solverCalls++;
    long before = System.nanoTime();
    host().correctInputs(StepCodec.decode(solve.getStartsList()));
    Outputs.Builder outputs = Outputs.newBuilder();
    try {
      outputs.addAllPorts(
          StepCodec.encode(
              host()
                  .solve(
                      StepCodec.decode(solve.getStep()),
                      StepCodec.decode(solve.getInputsList()),
                      solve.getAccuracy())));
    } catch (NumericalException failure) {
      outputs.setFailure(Failures.ofParticipant(name, failure));
    }
    solveNanoseconds += System.nanoTime() - before;
    answer(outputs);
  }

  private void serveNewton(NewtonRequest request) {
    if (request.hasEvaluate()) {
      solverCalls++;
    }
    long before = System.nanoTime();
    NewtonReply.Builder reply;
    try {
      reply = Objects.requireNonNull(linearised).serve(request);
    } catch (NumericalException failure) {
      reply = NewtonReply.newBuilder().setFailure(Failures.ofParticipant(name, failure));
    }
    solveNanoseconds += System.nanoTime() - before;
    replies.toNewton(
        ToNewton.newBuilder()
            .setStamp(fence.newest())
            .setReply(reply.setParticipant(name))
            .build());
  }

  private void save(Save save) {
    SortedMap<String, double[]> arrays = host().save();
    ParticipantState.Builder state =
        ParticipantState.newBuilder()
            .setParticipant(name)
            .setSolverCalls(solverCalls)
            .setSolveSeconds(solveNanoseconds / 1e9);
    if (save.getSend()) {
      state.addAllArrays(StateCodec.encode(arrays));
    }
    report(ToSupervisor.newBuilder().setSaved(Saved.newBuilder().setState(state)));
  }

  private void restore(RestoreParticipant restore) {
    ParticipantState state = restore.getState();
    Restoring.take(
        "participant \"" + name + "\"", fence.newest(), state.getArraysList(), host()::restore);
    solverCalls = state.getSolverCalls();
    solveNanoseconds = (long) (state.getSolveSeconds() * 1e9);
    Restored.Builder restored = Restored.newBuilder().setParticipant(name);
    if (restore.hasOutputsAt()) {
      restored.addAllOutputs(StepCodec.encode(host().restoredOutputs(restore.getOutputsAt())));
    }
    report(ToSupervisor.newBuilder().setRestored(restored));
  }

  private void answer(Outputs.Builder outputs) {
    replies.toInterface(
        ToInterface.newBuilder()
            .setStamp(fence.newest())
            .setOutputs(outputs.setParticipant(name))
            .build());
  }

  private void observe(boolean snapshot, List<PortTotal> totals) {
    Participant participant = host().participant();
    double limit = participant.stepLimit();
    if (!(limit > 0)) {
      throw new NumericalException("it limits the next step to " + limit + ".");
    }
    Observation.Builder observation =
        Observation.newBuilder()
            .setParticipant(name)
            .setStepLimit(limit)
            .setSolverCalls(solverCalls)
            .setSolveSeconds(solveNanoseconds / 1e9);
    probes.forEach(
        (probe, source) -> {
          ProbeReading.Builder reading = ProbeReading.newBuilder().setProbe(probe);
          for (double value : source.read()) {
            reading.addValues(value);
          }
          observation.addProbes(reading);
        });
    observation.addAllWarnings(WarningCodec.encode(scenario.warnings().beyond(sentWarnings)));
    totals.forEach(total -> observation.addTotals(StepCodec.encode(total)));
    if (snapshot) {
      participant.snapshot().ifPresent(fields -> observation.setSnapshot(GridCodec.encode(fields)));
    }
    report(ToSupervisor.newBuilder().setObservation(observation));
  }

  private void review(Review review) {
    Participant participant = host().participant();
    Observation.Builder observation = Observation.newBuilder().setParticipant(name);
    if (review.getEstimates()) {
      participant
          .estimateError()
          .forEach(estimate -> observation.addEstimates(StepCodec.encode(estimate)));
    }
    if (review.getSnapshot()) {
      participant
          .trialSnapshot()
          .ifPresent(fields -> observation.setSnapshot(GridCodec.encode(fields)));
    }
    report(ToSupervisor.newBuilder().setObservation(observation));
  }

  private void report(ToSupervisor.Builder reply) {
    replies.toSupervisor(reply.setStamp(fence.newest()).build());
  }

  private ParticipantHost host() {
    return Objects.requireNonNull(host, "the participant has not been built");
  }
}

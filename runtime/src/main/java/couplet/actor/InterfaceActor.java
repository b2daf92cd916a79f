package couplet.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import couplet.coupling.exchange.InitialRates;
import couplet.coupling.exchange.Link;
import couplet.coupling.exchange.Stages;
import couplet.coupling.scheme.CouplingPlan;
import couplet.coupling.switchboard.Switchboard;
import couplet.participant.NumericalException;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.proto.v1.Accept;
import couplet.proto.v1.Accepted;
import couplet.proto.v1.Connect;
import couplet.proto.v1.Connected;
import couplet.proto.v1.Description;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Initialise;
import couplet.proto.v1.ParticipantState;
import couplet.proto.v1.PortSamples;
import couplet.proto.v1.ReportRates;
import couplet.proto.v1.RestoreInterface;
import couplet.proto.v1.Restored;
import couplet.proto.v1.Save;
import couplet.proto.v1.Saved;
import couplet.proto.v1.Solve;
import couplet.proto.v1.Sweep;
import couplet.proto.v1.Swept;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import couplet.wire.GridCodec;
import couplet.wire.StateCodec;
import couplet.wire.StepCodec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Carries port data between the participants, through a {@link Switchboard}. A sweep of n solves
 * takes 2 n + 2 messages, and no bulk data pass the supervisor.
 */
final class InterfaceActor {
  private final CouplingPlan plan;
  private final ActorRef<ToSupervisor> supervisor;
  private final Function<String, ActorRef<ToParticipant>> resolver;
  private final ActorRef<ToNewton> newton;
  private final Fence fence = new Fence();
  private final Map<String, ActorRef<ToParticipant>> participants = new TreeMap<>();
  private @Nullable Switchboard board;
  private @Nullable Relay relay;

  private InterfaceActor(
      CouplingPlan plan,
      ActorRef<ToSupervisor> supervisor,
      ActorRef<ToNewton> newton,
      Function<String, ActorRef<ToParticipant>> resolver) {
    this.plan = plan;
    this.supervisor = supervisor;
    this.newton = newton;
    this.resolver = resolver;
  }

  /** The resolver finds a participant's actor by its address. */
  static Behavior<ToInterface> create(
      CouplingPlan plan,
      ActorRef<ToSupervisor> supervisor,
      ActorRef<ToNewton> newton,
      Function<String, ActorRef<ToParticipant>> resolver) {
    return Behaviors.setup(
        context ->
            Behaviors.receiveMessage(
                new InterfaceActor(plan, supervisor, newton, resolver)::receive));
  }

  private Behavior<ToInterface> receive(ToInterface message) {
    boolean current =
        message.hasOutputs()
            ? message.getStamp().equals(fence.newest())
            : fence.admits(message.getStamp());
    if (current) {
      try {
        serve(message);
      } catch (Throwable thrown) {
        supervisor.tell(Failures.report(fence.newest(), Failures.of("The interface", thrown)));
      }
    }
    return Behaviors.same();
  }

  private void serve(ToInterface message) {
    switch (message.getBodyCase()) {
      case CONNECT -> connect(message.getConnect());
      case SWEEP -> sweep(message.getSweep());
      case OUTPUTS -> Objects.requireNonNull(relay).receive(message.getOutputs());
      case ACCEPT -> accept(message.getAccept());
      case SAVE -> save(message.getSave());
      case RESTORE -> restore(message.getRestore());
      case BODY_NOT_SET -> throw new IllegalArgumentException("a request without a body");
    }
  }

  private void connect(Connect connect) {
    Map<String, List<Port>> ports = new TreeMap<>();
    Map<String, SortedMap<String, List<Sample>>> outputRates = new TreeMap<>();
    for (Connect.Member member : connect.getMembersList()) {
      Description description = member.getDescription();
      outputRates.put(
          description.getParticipant(), StepCodec.decode(description.getInitialRatesList()));
      participants.put(description.getParticipant(), resolver.apply(member.getAddress()));
      ports.put(
          description.getParticipant(),
          description.getPortsList().stream().map(GridCodec::decode).toList());
    }
    List<Link> links = Link.all(plan.graph(), ports);
    if (plan.monolithic()) {
      newton.tell(
          ToNewton.newBuilder()
              .setStamp(fence.newest())
              .setWiring(NewtonActor.wiring(connect, links))
              .build());
    }
    InitialRates rates = new InitialRates(links, outputRates);
    board = new Switchboard(plan, links);
    for (Connect.Member member : connect.getMembersList()) {
      board()
          .start(
              member.getDescription().getParticipant(),
              StepCodec.decode(member.getDescription().getInitialOutputsList()));
    }
    start(
        new Relay(
            Stages.serial(plan.order()).groups(),
            name ->
                ask(
                    name,
                    ToParticipant.newBuilder()
                        .setInitialise(
                            Initialise.newBuilder()
                                .addAllInputs(inputs(name))
                                .addAllRates(StepCodec.encode(rates.of(name))))),
            (name, outputs) -> {
              board().start(name, outputs);
              board().startRates(name, Objects.requireNonNull(outputRates.get(name)));
            },
            failure ->
                answer(
                    failure
                        .map(ToSupervisor.newBuilder()::setFailure)
                        .orElseGet(
                            () ->
                                ToSupervisor.newBuilder()
                                    .setConnected(Connected.getDefaultInstance())))));
  }

  private void accept(Accept accept) {
    Accepted.Builder accepted = Accepted.newBuilder();
    board().commit(accept.getAtNoise(), accept.getLast()).ifPresent(accepted::setInstability);
    answer(ToSupervisor.newBuilder().setAccepted(accepted));
  }

  private void save(Save save) {
    ParticipantState.Builder state = ParticipantState.newBuilder();
    if (!plan.monolithic()) {
      SortedMap<String, double[]> arrays = board().save();
      if (save.getSend()) {
        state.addAllArrays(StateCodec.encode(arrays));
      }
    }
    answer(ToSupervisor.newBuilder().setSaved(Saved.newBuilder().setState(state)));
  }

  private void restore(RestoreInterface restore) {
    if (plan.monolithic() || restore.getArraysCount() == 0) {
      restore
          .getParticipantsList()
          .forEach(
              restored ->
                  board()
                      .start(
                          restored.getParticipant(), StepCodec.decode(restored.getOutputsList())));
    } else {
      Restoring.take(
          "the coupling",
          fence.newest(),
          restore.getArraysList(),
          restore.getSameIteration() ? board()::restore : board()::restorePorts);
    }
    answer(ToSupervisor.newBuilder().setRestored(Restored.getDefaultInstance()));
  }

  private void gatherRates(Sweep sweep) {
    start(
        new Relay(
            stages(sweep),
            name ->
                ask(
                    name,
                    ToParticipant.newBuilder().setReportRates(ReportRates.getDefaultInstance())),
            board()::receiveRates,
            failure -> answer(ToSupervisor.newBuilder().setSwept(Swept.getDefaultInstance()))));
  }

  private static List<? extends List<String>> stages(Sweep sweep) {
    return sweep.getStagesList().stream().map(Sweep.Stage::getParticipantsList).toList();
  }

  private void sweep(Sweep sweep) {
    if (sweep.getGuess() == Sweep.Guess.GUESS_GATHER_RATES) {
      gatherRates(sweep);
      return;
    }
    try {
      if (sweep.getGuess() == Sweep.Guess.GUESS_PREDICT) {
        board().predict(StepCodec.decode(sweep.getStep()));
      } else if (sweep.getGuess() == Sweep.Guess.GUESS_ACCELERATE) {
        board().accelerate();
      }
    } catch (NumericalException failure) {
      swept(Optional.of(Failures.of("The interface", failure)));
      return;
    }
    start(
        new Relay(
            stages(sweep),
            name ->
                ask(
                    name,
                    ToParticipant.newBuilder()
                        .setSolve(
                            Solve.newBuilder()
                                .setStep(sweep.getStep())
                                .setAccuracy(board().accuracy(name, sweep.getAccuracy()))
                                .addAllStarts(StepCodec.encode(board().starts(name)))
                                .addAllInputs(inputs(name)))),
            board()::receive,
            this::swept));
  }

  private void swept(Optional<Failure> failure) {
    Swept.Builder swept = Swept.newBuilder();
    failure.ifPresentOrElse(
        swept::setFailure,
        () -> board().changes().forEach(change -> swept.addChanges(StepCodec.encode(change))));
    answer(ToSupervisor.newBuilder().setSwept(swept));
  }

  private void start(Relay next) {
    relay = next;
    next.advance();
  }

  private List<PortSamples> inputs(String participant) {
    return StepCodec.encode(board().inputs(participant));
  }

  private void ask(String participant, ToParticipant.Builder request) {
    Objects.requireNonNull(participants.get(participant))
        .tell(request.setStamp(fence.newest()).build());
  }

  private void answer(ToSupervisor.Builder reply) {
    supervisor.tell(reply.setStamp(fence.newest()).build());
  }

  private Switchboard board() {
    return Objects.requireNonNull(board, "the interface has not been connected");
  }
}

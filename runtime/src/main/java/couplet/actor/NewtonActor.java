package couplet.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import couplet.coupling.exchange.Link;
import couplet.coupling.scheme.CouplingPlan;
import couplet.linalg.Workers;
import couplet.mapping.Transfer;
import couplet.monolithic.CoupledSolver;
import couplet.participant.NumericalException;
import couplet.proto.v1.Advanced;
import couplet.proto.v1.Connect;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import couplet.proto.v1.Wiring;
import couplet.wire.MatrixCodec;
import couplet.wire.StepCodec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Owns the coupled solve of a monolithic run. The solve is a plain nested loop that waits for the
 * participants, so it runs on a thread of its own, and the actor passes their replies to it.
 */
final class NewtonActor {
  private final CouplingPlan plan;
  private final Workers workers;
  private final ActorRef<ToSupervisor> supervisor;
  private final Function<String, ActorRef<ToParticipant>> resolver;
  private final Fence fence = new Fence();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> Daemons.create("newton", task));
  private @Nullable Work work;

  private record Work(ActorTeam team, CoupledSolver solver) {}

  private NewtonActor(
      CouplingPlan plan,
      Workers workers,
      ActorRef<ToSupervisor> supervisor,
      Function<String, ActorRef<ToParticipant>> resolver) {
    this.plan = plan;
    this.workers = workers;
    this.supervisor = supervisor;
    this.resolver = resolver;
  }

  /** The resolver finds a participant's actor by its address. */
  static Behavior<ToNewton> create(
      CouplingPlan plan,
      Workers workers,
      ActorRef<ToSupervisor> supervisor,
      Function<String, ActorRef<ToParticipant>> resolver) {
    return Behaviors.setup(
        context -> {
          NewtonActor actor = new NewtonActor(plan, workers, supervisor, resolver);
          return Behaviors.receive(ToNewton.class)
              .onAnyMessage(actor::receive)
              .onSignal(PostStop.class, signal -> actor.stop())
              .build();
        });
  }

  /** What the Newton actor needs to know of the participants and their links. */
  static Wiring wiring(Connect connect, List<Link> links) {
    Wiring.Builder wiring = Wiring.newBuilder();
    for (Connect.Member member : connect.getMembersList()) {
      wiring.addMembers(
          Wiring.Member.newBuilder()
              .setParticipant(member.getDescription().getParticipant())
              .setAddress(member.getAddress())
              .setRemote(member.getRemote()));
    }
    for (Link link : links) {
      wiring.addLinks(
          Wiring.Link.newBuilder()
              .setSender(link.exchange().from().participant())
              .setOutput(link.source().name())
              .setReceiver(link.exchange().to().participant())
              .setInput(link.target().name())
              .setWeights(
                  MatrixCodec.encode(
                      new Transfer(link.weights(), link.source().components()).matrix())));
    }
    return wiring.build();
  }

  private Behavior<ToNewton> receive(ToNewton message) {
    if (message.hasReply()) {
      Objects.requireNonNull(work).team().deliver(message);
    } else if (fence.admits(message.getStamp())) {
      if (message.hasWiring()) {
        wire(message.getWiring());
      } else if (message.hasReset()) {
        thread.execute(Objects.requireNonNull(work).solver()::reset);
      } else {
        Work current = Objects.requireNonNull(work);
        thread.execute(() -> advance(current, message));
      }
    }
    return Behaviors.same();
  }

  private void wire(Wiring wiring) {
    Map<String, ActorRef<ToParticipant>> participants = new TreeMap<>();
    wiring
        .getMembersList()
        .forEach(
            member ->
                participants.put(member.getParticipant(), resolver.apply(member.getAddress())));
    Set<String> remote =
        wiring.getMembersList().stream()
            .filter(Wiring.Member::getRemote)
            .map(Wiring.Member::getParticipant)
            .collect(Collectors.toSet());
    ActorTeam team = new ActorTeam(participants, remote);
    work = new Work(team, CoupledSolver.of(plan, wiring, team, workers));
  }

  private void advance(Work current, ToNewton request) {
    Advanced.Builder advanced = Advanced.newBuilder();
    try {
      current.team().serve(request.getStamp());
      CoupledSolver.Solved solved =
          current.solver().solve(StepCodec.decode(request.getAdvance().getStep()));
      advanced
          .setIterations(solved.iterations())
          .setResidual(solved.residual())
          .setLinearIterations(solved.linearIterations());
    } catch (NumericalException failure) {
      advanced.setFailure(Failures.of("The Newton actor", failure));
    } catch (Throwable thrown) {
      supervisor.tell(Failures.report(request.getStamp(), Failures.of("The Newton actor", thrown)));
      return;
    }
    supervisor.tell(
        ToSupervisor.newBuilder().setStamp(request.getStamp()).setAdvanced(advanced).build());
  }

  /** Ends a wait for a participant that will never answer. */
  private Behavior<ToNewton> stop() {
    thread.shutdownNow();
    if (work != null) {
      work.team().cancel();
    }
    return Behaviors.same();
  }
}

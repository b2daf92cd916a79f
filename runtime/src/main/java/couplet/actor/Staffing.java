package couplet.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.dispatch.DispatcherConfigurator;
import akka.dispatch.Dispatchers;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import couplet.linalg.Workers;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import couplet.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/**
 * Spawns the actors of one epoch. They share no thread with those of an earlier epoch, where a
 * participant that hangs may hold some for ever.
 */
final class Staffing {
  private final ActorContext<ToSupervisor> context;
  private final Scenario scenario;
  private final Leases leases;
  private final int epoch;
  private final Future<?> vacated;
  private final Props dispatcher;
  private final Workers workers;
  private final List<ActorRef<?>> actors = new ArrayList<>();
  private final Replies replies;
  private final Crew crew;

  /** Releases what earlier epochs hold, and spawns all but the participants. */
  Staffing(
      ActorContext<ToSupervisor> context,
      Scenario scenario,
      Workers first,
      Leases leases,
      ActorRef<ToRecorder> recorder,
      int epoch) {
    this.context = context;
    this.scenario = scenario;
    this.leases = leases;
    this.epoch = epoch;
    vacated = leases.begin(epoch);
    dispatcher = newDispatcher();
    workers = epoch == 0 ? first : Workers.of(first.count());
    if (epoch > 0) {
      leases.add(epoch, workers::close);
    }
    ActorRefResolver resolver = ActorRefResolver.get(context.getSystem());
    ActorRef<ToNewton> newton =
        scenario.coupling().monolithic()
            ? spawn(
                NewtonActor.create(
                    scenario.coupling(), workers, context.getSelf(), resolver::resolveActorRef),
                Failures.of(Failure.Kind.KIND_LOST, "The Newton actor has died."))
            : context.getSystem().ignoreRef();
    ActorRef<ToInterface> interfaceActor =
        spawn(
            InterfaceActor.create(
                scenario.coupling(), context.getSelf(), newton, resolver::resolveActorRef),
            Failures.of(Failure.Kind.KIND_LOST, "The interface has died."));
    replies = new LocalReplies(context.getSelf(), interfaceActor, newton);
    crew = new Crew(epoch, interfaceActor, newton, recorder, resolver::toSerializationFormat);
  }

  Crew crew() {
    return crew;
  }

  /** Finds each participant a place, and gives it an actor there. */
  Phase place(Hosting hosting, Supplier<Phase> then) {
    Placement placement = new Placement(hosting, leases, replies, crew.stamp());
    List<String> names = scenario.participants().names();
    names.forEach(name -> placement.ask(name, vacated));
    return Gathering.from(
        names,
        ToSupervisor::hasPlaced,
        reply -> reply.getPlaced().getParticipant(),
        placed -> {
          for (String name : names) {
            Behavior<ToParticipant> behavior =
                placement.seat(name).map(this::proxy).orElseGet(() -> local(name));
            crew.enlist(
                name,
                spawn(behavior, Failures.lost(name, "has died.")),
                placement.seat(name).isPresent());
          }
          return then.get();
        });
  }

  /** Stops the actors, each once it has served its current message. */
  void dismiss() {
    actors.forEach(context::stop);
  }

  private Behavior<ToParticipant> local(String name) {
    Custody custody = new Custody();
    leases.add(epoch, custody::close);
    return ParticipantActor.create(name, scenario, workers, replies, custody);
  }

  /** The seat's lease closes it, since this actor may be held up in a send. */
  private Behavior<ToParticipant> proxy(Hosting.Seat seat) {
    return Behaviors.receiveMessage(
        request -> {
          workers.rest();
          seat.send(request);
          return Behaviors.same();
        });
  }

  private <T> ActorRef<T> spawn(Behavior<T> behavior, Failure death) {
    ActorRef<T> actor = context.spawn(behavior, "crew-" + epoch + "-" + actors.size(), dispatcher);
    context.watchWith(actor, Failures.report(Stamp.newBuilder().setEpoch(epoch).build(), death));
    actors.add(actor);
    return actor;
  }

  /** It has a thread for each participant and for the interface, until its last actor stops. */
  private Props newDispatcher() {
    String id = ActorRun.SOLVER_DISPATCHER + "-" + epoch;
    int threads = scenario.participants().names().size() + 1;
    Dispatchers dispatchers = context.getSystem().classicSystem().dispatchers();
    Config config =
        ConfigFactory.parseMap(
                Map.of(
                    "id", id,
                    "fork-join-executor.parallelism-min", threads,
                    "fork-join-executor.parallelism-max", threads))
            .withFallback(
                context.getSystem().settings().config().getConfig(ActorRun.SOLVER_DISPATCHER))
            .withFallback(dispatchers.defaultDispatcherConfig());
    dispatchers.registerConfigurator(
        id, new DispatcherConfigurator(config, dispatchers.prerequisites()));
    return DispatcherSelector.fromConfig(id);
  }
}

package couplet;

import static couplet.RecoveryTest.assertSame;
import static couplet.RecoveryTest.loop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.actor.ActorRun;
import couplet.actor.Hosting;
import couplet.actor.Replies;
import couplet.linalg.Workers;
import couplet.monolithic.Cells;
import couplet.participant.InputException;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Outputs;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import couplet.results.Recording;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class PlacementTest {
  private final Tripwires wires = new Tripwires();
  private final Scenario toys = loop(wires).read();
  private final List<FakeNode> nodes = new CopyOnWriteArrayList<>();

  private static RunResult run(Scenario scenario, Hosting hosting) {
    return ActorRun.run(
        scenario,
        Workers.SERIAL,
        new Recording(scenario, Optional.empty(), Optional.empty(), List.of(), System.nanoTime()),
        hosting);
  }

  private Optional<Hosting.Seat> seat(
      String name, Scenario scenario, Replies replies, Consumer<ToParticipant> beforeSend) {
    FakeNode node = new FakeNode(name, scenario, replies, beforeSend);
    nodes.add(node);
    return Optional.of(node);
  }

  private static ToSupervisor loss(String name, int epoch) {
    return ToSupervisor.newBuilder()
        .setStamp(Stamp.newBuilder().setEpoch(epoch))
        .setFailure(
            Failure.newBuilder()
                .setKind(Failure.Kind.KIND_LOST)
                .setParticipant(name)
                .setMessage("Its node is gone."))
        .build();
  }

  private void assertRecovered(RunResult result, int recoveries) {
    assertSame(result, loop(new Tripwires()).run());
    assertThat(result.recoveries()).isEqualTo(recoveries);
    assertThat(nodes).allMatch(node -> node.closings.get() == 1);
    wires.assertEachClosedOnce();
  }

  @Test
  void everyoneIsPlacedAtTheSameTime() {
    CountDownLatch both = new CountDownLatch(2);
    assertRecovered(
        run(
            toys,
            (name, epoch, replies) -> {
              both.countDown();
              both.await();
              return seat(name, toys, replies, request -> {});
            }),
        0);
  }

  @Test
  void aNodeWithTwoParticipantsCountsOnceAndItsBlockedSendHoldsNothingUp() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    RunResult result =
        run(
            toys,
            (name, epoch, replies) ->
                epoch > 0
                    ? Optional.empty()
                    : seat(
                        name,
                        toys,
                        replies,
                        request -> {
                          if (request.getStamp().getStep() == 7) {
                            replies.toSupervisor(loss("a", 0));
                            replies.toSupervisor(loss("b", 0));
                            released.join();
                          }
                        }));
    assertRecovered(result, 1);
    released.complete(null);
  }

  /** Each stale message is what the new crew is waiting for, but for its epoch. */
  @Test
  void messagesOfAnOldEpochChangeNothing() {
    wires.throwAt("a", "commit", 6);
    assertRecovered(
        run(
            toys,
            (name, epoch, replies) ->
                seat(
                    name,
                    toys,
                    replies,
                    request -> {
                      if (epoch > 0) {
                        Stamp stale = request.getStamp().toBuilder().setEpoch(0).build();
                        replies.toSupervisor(loss(name, 0));
                        replies.toSupervisor(
                            ToSupervisor.newBuilder()
                                .setStamp(stale)
                                .setObservation(Observation.newBuilder().setParticipant(name))
                                .build());
                        replies.toInterface(
                            ToInterface.newBuilder()
                                .setStamp(stale)
                                .setOutputs(Outputs.newBuilder().setParticipant(name))
                                .build());
                      }
                    })),
        1);
  }

  @Test
  void aLossEndsTheWaitForAnotherNodeWhoseLateSeatIsClosed() {
    CountDownLatch waiting = new CountDownLatch(1);
    assertRecovered(
        run(
            toys,
            (name, epoch, replies) -> {
              if (epoch == 0 && name.equals("a")) {
                waiting.await();
                replies.toSupervisor(loss("a", 0));
              } else if (epoch == 0) {
                waiting.countDown();
                assertThatThrownBy(new CountDownLatch(1)::await)
                    .isInstanceOf(InterruptedException.class);
                return seat(name, toys, replies, request -> {});
              }
              return Optional.empty();
            }),
        1);
    assertThat(nodes).hasSize(1);
  }

  @Test
  void aNodeThatIsAlwaysLostEndsTheRunWithItsParticipantsName() {
    RunResult result =
        run(
            toys,
            (name, epoch, replies) ->
                name.equals("a")
                    ? Optional.empty()
                    : seat(
                        name, toys, replies, request -> replies.toSupervisor(loss(name, epoch))));
    assertThat(result.status()).isEqualTo(RunResult.Status.LOST);
    assertThat(result.message())
        .contains("Participant \"b\"", "Its node is gone.", "3 times", "recovery.max-attempts");
    assertThat(nodes).hasSize(4).allMatch(node -> node.closings.get() == 1);
  }

  @Test
  void aMissingOrRefusingNodeIsNotTriedAgain() {
    RunResult result =
        run(
            toys,
            (name, epoch, replies) -> {
              throw new Hosting.NodeMissingException("Nobody came.");
            });
    assertThat(result.status()).isEqualTo(RunResult.Status.LOST);
    assertThat(result.message()).isEqualTo("Nobody came.");
    assertThat(result.recoveries()).isZero();
    assertThatThrownBy(
            () ->
                run(
                    toys,
                    (name, epoch, replies) -> {
                      throw new InputException("Refused.");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessage("Refused.");
  }

  @Test
  void anInterruptEndsTheWaitForANode() {
    Thread caller = Thread.currentThread();
    CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
    RunResult result =
        run(
            toys,
            (name, epoch, replies) -> {
              if (name.equals("b")) {
                caller.interrupt();
                try {
                  new CountDownLatch(1).await();
                } finally {
                  cancelled.complete(true);
                }
              }
              return Optional.empty();
            });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(RunResult.Status.INTERRUPTED);
    assertThat(cancelled).isCompleted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void aNewtonRoundReachesTheNodeFirstAndSurvivesItsLoss(String solver) {
    Couplet cells =
        Couplet.text(Cells.pair("square = 0.5, load = 0.5", "own = 3, load = 3.5"))
            .set("coupling.linear-solver", solver)
            .set("checkpoint.every", 2);
    Scenario scenario = cells.type(wires.in(Cells.FACTORED)).read();
    List<Integer> begunLocally = new CopyOnWriteArrayList<>();
    RunResult result =
        run(
            scenario,
            (name, epoch, replies) ->
                name.equals("a")
                    ? Optional.empty()
                    : seat(
                        name,
                        scenario,
                        replies,
                        request -> {
                          if (epoch == 0
                              && request.hasNewton()
                              && request.getStamp().getRound() == 1) {
                            begunLocally.add(wires.calls("a", "begin"));
                          }
                          if (epoch == 0
                              && request.getStamp().getStep() == 4
                              && request.getStamp().getRound() == 2) {
                            replies.toSupervisor(loss(name, 0));
                          }
                        }));
    assertSame(result, cells.type(Cells.FACTORED).run());
    assertThat(result.recoveries()).isEqualTo(1);
    // A proxy that is still busy with the last request keeps its own thread, and may then be late.
    assertThat(begunLocally).hasSize(4).isNotEqualTo(List.of(1, 2, 3, 4));
    wires.assertEachClosedOnce();
  }
}

package couplet.actor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestInbox;
import couplet.checkpoint.CheckpointPlan;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.scheme.CouplingKeys;
import couplet.coupling.scheme.CouplingPlan;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.Settings;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Outputs;
import couplet.proto.v1.PortData;
import couplet.proto.v1.Premises;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.SnapshotData;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import couplet.time.FrameSchedule;
import couplet.time.OutputTimes;
import couplet.time.StepLoop;
import couplet.time.TimePlan;
import couplet.wire.Bytes;
import couplet.wire.GridCodec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProtocolTest {
  private static Stamp stamp(int epoch, int step, int attempt, int iteration) {
    return Stamp.newBuilder()
        .setEpoch(epoch)
        .setStep(step)
        .setAttempt(attempt)
        .setIteration(iteration)
        .build();
  }

  @Test
  void fenceStopsStaleAndRepeatedRequests() {
    Fence fence = new Fence();
    assertThat(
            Stream.of(
                    stamp(0, 5, 0, 9),
                    stamp(0, 5, 0, 9),
                    stamp(0, 5, 1, 1),
                    stamp(0, 5, 0, 10),
                    stamp(1, 2, 0, 1),
                    stamp(0, 6, 0, 1))
                .map(fence::admits))
        .containsExactly(true, false, true, false, true, false);
  }

  @Test
  void relayWaitsForAWholeStageAndOneFailureIsNotHidden() {
    List<String> events = new ArrayList<>();
    Relay relay =
        new Relay(
            List.of(List.of("a", "b"), List.of("c")),
            name -> events.add("ask " + name),
            (name, outputs) -> events.add("take " + name),
            failure -> events.add(failure.orElseThrow().getMessage()));
    relay.advance();
    relay.receive(
        Outputs.newBuilder()
            .setParticipant("a")
            .setFailure(Failures.of(Failure.Kind.KIND_NUMERICAL, "a failed"))
            .build());
    Stream.of("a", "c", "b", "b")
        .forEach(name -> relay.receive(Outputs.newBuilder().setParticipant(name).build()));
    assertThat(events).containsExactly("ask a", "ask b", "take b", "a failed");
  }

  @Test
  void nextStepWaitsUntilTheRecorderCatchesUp() {
    TestInbox<ToInterface> interfaceActor = TestInbox.create();
    Crew crew =
        new Crew(
            0,
            interfaceActor.getRef(),
            TestInbox.<ToNewton>create().getRef(),
            TestInbox.<ToRecorder>create().getRef(),
            Object::toString);
    CouplingPlan plan =
        CouplingKeys.read(
            Settings.parse(""), new ExchangeGraph(List.of("a"), List.of()), Optional.empty());
    StepLoop loop =
        new StepLoop(
            TimePlan.read(Settings.parse("steady = true"), OutputTimes.NONE, Map.of())
                .timeline()
                .get(),
            FrameSchedule.NEVER);
    Observation frame =
        Observation.newBuilder()
            .setStepLimit(1)
            .setSnapshot(SnapshotData.getDefaultInstance())
            .build();
    for (int i = 0; i < 3; i++) {
      crew.record(RecordState.newBuilder().addObservations(frame));
    }
    Phase waiting =
        new Stepping(
                crew,
                loop,
                StepSolver.of(plan, crew),
                new Checkpointing(
                    crew,
                    loop,
                    new CheckpointPlan(0, 1),
                    false,
                    new Recovery(0, Optional.empty()),
                    Premises.getDefaultInstance()))
            .next(List.of(frame));
    assertThat(interfaceActor.hasMessages()).isFalse();
    crew.backlog().written(crew.stamp());
    waiting.on(ToSupervisor.getDefaultInstance());
    assertThat(interfaceActor.receiveMessage().hasSweep()).isTrue();
  }

  @Test
  void doublesAreLittleEndian() {
    assertThat(Bytes.of(new double[] {1}).toByteArray())
        .containsExactly(0, 0, 0, 0, 0, 0, 0xf0, 0x3f);
  }

  @Test
  void portWithMixedCellsSurvivesTheWire() throws IOException {
    Grid grid =
        new Grid(
            2,
            new double[] {0, 0, 1, 0, 1, 1, 0, 1, 2, 0},
            new CellType[] {CellType.QUAD4, CellType.TRI3},
            new int[][] {{0, 1, 2, 3}, {1, 4, 2}});
    Port port = new Port("force", Port.Direction.INPUT, Port.Kind.CONSERVATIVE, 2, grid);
    assertThat(GridCodec.decode(PortData.parseFrom(GridCodec.encode(port).toByteArray())))
        .usingRecursiveComparison()
        .isEqualTo(port);
  }
}

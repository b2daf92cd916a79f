package couplet.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.actor.Daemons;
import couplet.participant.InputException;
import couplet.participant.ParticipantType;
import couplet.participant.Warning;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.testkit.Fault;
import couplet.testkit.ForwardingParticipant;
import couplet.testkit.LambdaParticipant;
import couplet.testkit.WrappedType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A launcher and a node in this JVM, over loopback. Only the node's type computes anything. */
@Tag("slow")
class MembershipTest {
  private static final String SCENARIO =
      """
      participants { near.type = near, far { type = far, node = other } }
      interfaces {
        there { type = exchange, from { participant = near, field = a }, to { participant = far, field = a } }
        back { type = exchange, from { participant = far, field = b }, to { participant = near, field = b } }
      }
      time { step = 1, end = 2 }
      probes.b { participant = far, field = value }
      """;
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final ParticipantType NEAR = LambdaParticipant.pointwise("near", b -> b / 2);

  /** With the near one, its fixed point is 2. */
  private static final ParticipantType FAR = LambdaParticipant.pointwise("far", a -> a + 1);

  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final CompletableFuture<FutureTask<Node.End>> node = new CompletableFuture<>();

  @Test
  void aSolveThatOutlastsTheNodeTimeoutIsNoLoss() throws Exception {
    ParticipantType slow = Fault.delay(Duration.ofSeconds(4)).atStep(1).once().in(FAR);

    RunResult result =
        withNode(Couplet.text(SCENARIO), slow, ClusterSystem.PROTOCOL, Duration.ofSeconds(3)).run();

    assertThat(result.status()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.recoveries()).isZero();
    assertThat(result.probe("b")[2]).isCloseTo(2, within(1e-4));
    assertThat(node.join().get(1, TimeUnit.MINUTES)).isEqualTo(Node.End.FINISHED);
  }

  @Test
  void aStateOf240MegabytesTravelsBothWays(@TempDir Path folder) {
    double[] state = new double[30_000_000];
    Arrays.setAll(state, i -> i);
    AtomicInteger steps = new AtomicInteger();
    ParticipantType heavy =
        LambdaParticipant.withState(
            "far",
            state,
            trial -> {
              steps.incrementAndGet();
              return trial.out(new double[] {++trial.state()[state.length - 1]});
            });
    ParticipantType failing = Fault.throwing(IllegalStateException::new).atStep(2).once().in(heavy);
    Couplet run =
        Couplet.text(SCENARIO)
            .set("coupling.scheme", "explicit-serial")
            .set("checkpoint.every", 1)
            .set("checkpoint.keep", 1)
            .out(folder);

    RunResult result = withNode(run, failing, ClusterSystem.PROTOCOL, Listening.NODE_TIMEOUT).run();

    assertThat(result.probe("b")).containsExactly(0, 30_000_000, 30_000_001);
    assertThat(result.recoveries()).isOne();
    // The fault strikes after a solve. Going back to the start would make it four.
    assertThat(steps).hasValue(3);
    assertThat(notices).filteredOn(notice -> notice.contains("has joined")).hasSize(1);
  }

  @Test
  void aWarningFromANodeReachesTheResultsAndOutlivesAResume(@TempDir Path folder) {
    ParticipantType doubtful =
        new WrappedType(
            FAR,
            (setup, far) ->
                new ForwardingParticipant(far) {
                  @Override
                  public void commit() {
                    super.commit();
                    setup.settings().warn("doubt", "it is in doubt.", "Look again.");
                  }
                });
    withNode(
            Couplet.text(SCENARIO).out(folder),
            doubtful,
            ClusterSystem.PROTOCOL,
            Listening.NODE_TIMEOUT)
        .run();
    List<Warning> heard = new ArrayList<>();
    RunListener listener =
        new RunListener() {
          @Override
          public void warned(Warning warning) {
            heard.add(warning);
          }
        };
    RunResult resumed =
        Couplet.resume(folder)
            .type(NEAR)
            .type(FAR)
            .set("participants.far.node", "null")
            .set("time.end", 3)
            .listener(listener)
            .run();
    assertThat(resumed.warnings())
        .isEqualTo(heard)
        .containsExactly(
            new Warning(
                "participants.far:doubt", "scenario.conf:1: it is in doubt.", "Look again."));
    assertThat(folder.resolve("summary.json"))
        .content()
        .contains("participants.far:doubt", "Look again.");
  }

  @Test
  void aNodeOfAnotherProtocolVersionIsRefusedWithBothVersions() {
    RunResult result = withNode(Couplet.text(SCENARIO), FAR, 99, Listening.NODE_TIMEOUT).run();

    String reason = "speaks protocol version 99";
    assertThat(result.status()).isEqualTo(RunResult.Status.LOST);
    assertThat(notices).anyMatch(notice -> notice.contains(reason));
    assertThatThrownBy(node.join()::get)
        .cause()
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason)
        .hasMessageContaining("launcher speaks version " + ClusterSystem.PROTOCOL);
  }

  @Test
  void aNodeThatLacksAParticipantTypeIsNamed() {
    Couplet run =
        withNode(Couplet.text(SCENARIO), NEAR, ClusterSystem.PROTOCOL, Listening.NODE_TIMEOUT);

    assertThatThrownBy(run::run)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("On node \"other\": scenario.conf:1:")
        .hasMessageContaining("\"far\"");
  }

  private Couplet withNode(Couplet run, ParticipantType far, int protocol, Duration nodeTimeout) {
    Spawner thread =
        new Spawner() {
          @Override
          public void start(String name, Endpoint launcher) {
            Joining joining =
                new Joining(launcher, name, Optional.empty(), Security.none(), PATIENCE, false, 1);
            FutureTask<Node.End> task =
                new FutureTask<>(() -> Node.run(joining, List.of(NEAR, far), line -> {}, protocol));
            if (node.complete(task)) {
              Daemons.start("test-node", task);
            }
          }

          @Override
          public Optional<String> ended(String name) {
            return node.join().isDone() ? Optional.of("it has ended") : Optional.empty();
          }

          @Override
          public void close() {}
        };
    return run.type(NEAR)
        .type(LambdaParticipant.pointwise("far", a -> Double.NaN))
        .listener(
            new RunListener() {
              @Override
              public void noticed(String notice) {
                notices.add(notice);
              }
            })
        .listen(
            new Listening(
                Endpoint.loopback(),
                0,
                Security.none(),
                PATIENCE,
                nodeTimeout,
                Optional.of(thread)));
  }
}

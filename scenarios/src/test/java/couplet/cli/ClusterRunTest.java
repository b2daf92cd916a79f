package couplet.cli;

import static couplet.cli.Children.words;
import static couplet.cli.WatchedRun.ENDLESS;
import static couplet.cli.WatchedRun.TUBE;
import static couplet.cli.WatchedRun.set;
import static org.assertj.core.api.Assertions.assertThat;

import couplet.cluster.Endpoint;
import couplet.spawn.LocalNodes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Launchers and nodes in real processes on loopback, none of which is disturbed. */
@EnabledOnOs(OS.LINUX)
class ClusterRunTest extends ProcessTest {
  @ParameterizedTest
  @EnumSource(names = {"PARTITIONED", "DIRECT_MORTAR", "KRYLOV"})
  void theFlapOnThreeJvmsGivesTheBytesOfOne(TinyFlap flap) throws Exception {
    Path one = root.resolve("one");
    Path three = root.resolve("three");
    Child launcher =
        children.couplet(
            flap.run(three, "participants.fluid.node=a", "participants.flap.node=b"), "--spawn");
    launcher.awaitOutput("has joined", 2);
    List<ProcessHandle> nodes = List.of(launcher.spawned("a"), launcher.spawned("b"));
    RunFolders.succeed(flap.run(one));

    launcher.assertExit(0);
    RunFolders.assertSameResults(three, one);
    assertThat(nodes).noneMatch(ProcessHandle::isAlive);
    assertThat(launcher.output()).doesNotContain("akka", "SLF4J", "WARN", "Exception");
  }

  @Test
  void aNameThatNeverJoinsIsNamed() {
    Outcome outcome =
        RunFolders.couplet(
            words(
                TUBE,
                set("participants.wall.node=absent"),
                "--listen",
                "127.0.0.1:0",
                "--join-timeout",
                1,
                "--out",
                root.resolve("results")));
    assertThat(outcome.code()).as(outcome.err()).isEqualTo(4);
    assertThat(outcome.err()).contains("\"absent\"", "--join-timeout");
  }

  @Test
  void aNodeStartsNoProgramWithoutItsOwnPermission() throws Exception {
    Path trace = root.resolve("started");
    WatchedRun run =
        launch(
            TUBE,
            set(
                "participants.wall=null",
                "participants.wall={ type = external, node = b, command = [touch, \""
                    + trace
                    + "\"] }"),
            List.of("--allow-external", "--listen", "127.0.0.1:0"));
    Child node = children.node(run.launcher().address(), "b");

    run.launcher().assertExit(2);
    assertThat(run.launcher().output()).contains("\"wall\"", "--allow-external");
    assertThat(trace).doesNotExist();
    node.assertExit(0);
  }

  @Test
  void withoutTheFlagsNoPortIsOpened() throws Exception {
    WatchedRun run = launch(TUBE, ENDLESS);
    run.advance(1);
    assertThat(run.launcher().openPorts()).isEmpty();
  }

  @Test
  void aSpawnedNodeThatCannotStartIsReportedInItsOwnWords() throws Exception {
    Terminal terminal = Terminal.system();
    try (LocalNodes nodes =
        new LocalNodes(Main.class, List.of("--threads=0"), terminal.err()::println)) {
      assertThat(nodes.ended("a")).isEmpty();
      nodes.start("a", Endpoint.loopback());
      while (nodes.ended("a").isEmpty()) {
        Thread.sleep(10);
      }
      assertThat(nodes.ended("a").orElseThrow())
          .contains("exit code 2", "threads must be at least 1");
    }
  }
}

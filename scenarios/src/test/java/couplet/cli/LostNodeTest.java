package couplet.cli;

import static couplet.cli.Children.signal;
import static couplet.cli.WatchedRun.ENDLESS;
import static couplet.cli.WatchedRun.TUBE;
import static couplet.cli.WatchedRun.TUBE_ON_NODES;
import static couplet.cli.WatchedRun.set;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Kills and stops the processes of a run on loopback, several times in each run. */
@EnabledOnOs(OS.LINUX)
class LostNodeTest extends ProcessTest {
  /** Past the next checkpoint, and more than can have been under way when a fault struck. */
  private static final int STEPS = 30;

  @Test
  void spawnedNodesThatAreKilledOrStoppedAreReplaced() throws Exception {
    WatchedRun run = launch(TUBE, TUBE_ON_NODES, ENDLESS, "--spawn", "--node-timeout", 4);
    Child launcher = run.launcher();
    run.advance(STEPS);
    for (String name : List.of("a", "b")) {
      ProcessHandle victim = launcher.spawned(name);
      victim.destroyForcibly();
      run.advance(STEPS);
      // By its broken stream, without a wait for the timeout.
      assertThat(launcher.output()).contains("node \"" + name + "\" has died");
      assertThat(launcher.spawned(name)).isNotEqualTo(victim);
    }

    ProcessHandle paused = launcher.spawned("a");
    signal("STOP", paused);
    Thread.sleep(1000);
    signal("CONT", paused);
    run.advance(STEPS);
    assertThat(launcher.spawned("a")).isEqualTo(paused);

    signal("STOP", paused);
    run.advance(STEPS);
    assertThat(paused.isAlive()).isFalse();

    List<ProcessHandle> nodes = List.of(launcher.spawned("a"), launcher.spawned("b"));
    // Ctrl-C reaches the whole process group, and the nodes may be first.
    nodes.forEach(ProcessHandle::destroy);
    run.interrupt();
    assertThat(nodes).noneMatch(ProcessHandle::isAlive);
    assertThat(run.recoveries()).as(launcher.output()).isEqualTo(3);
    run.assertSameBytesAs(TUBE);
  }

  @Test
  void nodesStartedByHandHandOverToASpareAndThenToTheLauncher() throws Exception {
    Certificates ours = Certificates.makeIn(root.resolve("ours"));
    Certificates theirs = Certificates.makeIn(root.resolve("theirs"));
    String address = "127.0.0.1:" + freePort();
    Child first = children.node(address, "a", ours.flags("a"));
    first.await("its port", () -> !first.openPorts().isEmpty());
    WatchedRun run =
        launch(
            TUBE,
            TUBE_ON_NODES,
            ENDLESS,
            "--listen",
            address,
            "--node-timeout",
            4,
            ours.flags("launcher"));
    Child launcher = run.launcher();

    // The stranger trusts our authority too, so it is the launcher that has to refuse.
    theirs.run("cat ca.pem ../ours/ca.pem > both.pem");
    Child stranger = children.node(address, "b", theirs.flags("b.pem", "b.key", "both.pem"));
    Child spare = children.node(address, "reserve", ours.flags("a"));
    stranger.assertExit(2);
    assertThat(stranger.output()).contains("certificate");
    launcher.awaitOutput(joined("reserve"), 1);
    assertThat(run.rows()).isZero();
    Child second = children.node(address, "b", ours.flags("b"));
    run.advance(STEPS);

    second.process().destroyForcibly();
    run.advance(STEPS);

    // Only if the spare has taken over does its end cost a recovery.
    spare.process().destroyForcibly();
    run.advance(STEPS);

    signal("STOP", first.process().toHandle());
    run.advance(STEPS);
    signal("CONT", first.process().toHandle());
    launcher.awaitOutput(joined("a"), 2);
    run.advance(STEPS);

    run.interrupt();
    first.assertExit(0);
    assertThat(run.recoveries()).as(launcher.output()).isEqualTo(3);
    run.assertSameBytesAs(TUBE);
  }

  @Test
  void nodesEndWithAKilledLauncherAndTheRunResumesElsewhere() throws Exception {
    WatchedRun run = launch(TUBE, set("participants.fluid.node=a"), ENDLESS, "--spawn");
    Child spare = children.node(run.launcher().address(), "reserve");
    run.launcher().awaitOutput(joined("reserve"), 1);
    run.advance(STEPS);
    ProcessHandle spawned = run.launcher().spawned("a");
    run.launcher().process().destroyForcibly().waitFor();

    int end = run.rows() + 20 * STEPS;
    List<String> elsewhere =
        set("participants.fluid.node=null", "participants.wall.node=c", "time.end=" + end + "e-2");
    WatchedRun resumed =
        new WatchedRun(
            children.couplet("resume", run.folder(), elsewhere, "--spawn"), run.folder());
    resumed.advance(STEPS);
    resumed.launcher().spawned("c").destroyForcibly();
    resumed.launcher().assertExit(0);

    spare.assertExit(4);
    assertThat(spawned).matches(Children::hasExited);
    assertThat(resumed.rows()).isEqualTo(end);
    assertThat(resumed.recoveries()).isEqualTo(1);
    resumed.assertSameBytesAs(TUBE);
  }

  static String joined(String name) {
    return "\"" + name + "\".* joined";
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}

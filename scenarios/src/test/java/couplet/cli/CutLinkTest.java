package couplet.cli;

import static couplet.cli.Children.words;
import static couplet.cli.WatchedRun.ENDLESS;
import static couplet.cli.WatchedRun.set;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A node on another machine, which has neither the scenario's files nor a reliable cable. */
@EnabledOnOs(OS.LINUX)
class CutLinkTest extends ProcessTest {
  private static final int STEPS = 30;
  private static final String ADDRESS = "10.0.0.1:7400";

  @Test
  void aNodeWithoutTheFilesIsCutOffAndComesBack() throws Exception {
    Path own = Files.createDirectory(root.resolve("launcher"));
    List<String> plate = words("run", writePlate(own), "--threads", 1);
    TwoMachines machines = TwoMachines.make(children, own);
    Certificates tls = Certificates.makeIn(root.resolve("tls"));
    Child node =
        children.start(
            machines.far(),
            QuickJvm.command(),
            "node",
            "--join",
            ADDRESS,
            "--name",
            "a",
            tls.flags("a"));
    Path folder = own.resolve("results");
    Child launcher =
        children.start(
            machines.near(),
            QuickJvm.command(),
            words(plate, ENDLESS, set("participants.left.node=a"), "--out", folder),
            words(
                "--listen",
                ADDRESS,
                "--data-port",
                7401,
                "--node-timeout",
                4,
                tls.flags("launcher")));
    WatchedRun run = new WatchedRun(launcher, folder);
    run.advance(STEPS);
    // The kernel's tables give 7400 and 7401 in hexadecimal.
    assertThat(launcher.openPorts())
        .hasSize(2)
        .allMatch(row -> row.matches(".*0100000A:1CE[89] .*"));

    machines.cut();
    run.advance(STEPS);
    node.awaitOutput("lost touch", 1);
    machines.mend();
    node.awaitOutput("Joined the run", 2);
    launcher.awaitOutput(LostNodeTest.joined("a"), 2);
    run.advance(STEPS);

    run.interrupt();
    node.assertExit(0);
    assertThat(run.recoveries()).as(launcher.output()).isEqualTo(1);
    run.assertSameBytesAs(plate);
  }

  private static Path writePlate(Path folder) throws IOException {
    Files.writeString(folder.resolve("heat.csv"), "time, heat\n0, 0\n0.5, 7\n1000, -300\n");
    Files.writeString(
        folder.resolve("square.msh"),
        """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        3
        1 1 "cold"
        1 2 "cut"
        2 3 "plate"
        $EndPhysicalNames
        $Nodes
        4
        1 0 0 0
        2 1 0 0
        3 1 1 0
        4 0 1 0
        $EndNodes
        $Elements
        3
        1 1 2 1 1 4 1
        2 1 2 2 2 2 3
        3 3 2 3 1 1 2 3 4
        $EndElements
        """);
    Files.writeString(
        folder.resolve("left.conf"),
        """
        participants.left {
          type = transport, density = 1, heat-capacity = 1, conductivity = 1
          source { table = "heat.csv" }
          mesh { file = "square.msh", refine = 2 }
          boundaries.cold.temperature = 0
        }
        """);
    return Files.writeString(
        folder.resolve("plate.conf"),
        """
        include "left.conf"
        participants.right {
          type = transport, density = 1, heat-capacity = 1, conductivity = 2
          mesh.box { from = [1, 0], to = [2, 1], cells = [4, 4] }
          boundaries.right.temperature = "sin(t)"
        }
        interfaces.cut {
          type = conjugate-heat
          takes-temperature { participant = left, boundary = cut }
          takes-heat-flow { participant = right, boundary = left }
        }
        time { step = 0.01, end = 1 }
        checkpoint.every = 20
        output.fields-every = 100
        probes.left { participant = left, field = temperature, at = [0.7, 0.3] }
        """);
  }
}

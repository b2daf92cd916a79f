package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import couplet.Couplet;
import couplet.run.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A short piece of the example's vessel, meshed by Gmsh with curved tetrahedra, pyramids and
 * prisms.
 */
@Tag("slow")
class VesselExampleTest {
  private static final Path EXAMPLE = Path.of("../examples/vessel-mesh").toAbsolutePath();

  @TempDir static Path directory;

  @BeforeAll
  static void makeMesh() throws IOException, InterruptedException {
    Files.copy(EXAMPLE.resolve("vessel.conf"), directory.resolve("vessel.conf"));
    Files.writeString(
        directory.resolve("vessel.geo"),
        "length = 4;\n" + Files.readString(EXAMPLE.resolve("vessel.geo")));
    Process gmsh;
    try {
      gmsh =
          new ProcessBuilder("gmsh", "-3", "-order", "2", "-v", "0", "vessel.geo")
              .directory(directory.toFile())
              .start();
    } catch (IOException absent) {
      assumeTrue(false, "gmsh is not installed");
      return;
    }
    try {
      assertThat(gmsh.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(gmsh.exitValue()).isZero();
    } finally {
      gmsh.destroyForcibly();
    }
  }

  private static Couplet example() {
    return Couplet.scenario(directory.resolve("vessel.conf"))
        .set("probes.bulge.at", List.of(0, 0.002, 0.002))
        .set("probes.middle.at", List.of(0, 0, 0.002));
  }

  private static RunResult run(Couplet scenario) {
    RunResult result = scenario.threads(1).run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  /** The speed is dp (R^2 - r^2) / (4 mu L), and the wall bears dp pi R^2. */
  @Test
  void pressureDropDrivesPoiseuilleFlow() throws IOException {
    String scenario =
        """
        mesh.file = vessel.msh
        participants.blood {
          type = navier-stokes, region = lumen, density = 1, dynamic-viscosity = 1
          boundaries {
            inlet { do-nothing = true, pressure = 4 }
            outlet.do-nothing = true
            wet.no-slip = true
          }
        }
        time.steady = true
        probes {
          core { participant = blood, field = velocity, at = [0, 0, 2] }
          layer { participant = blood, field = velocity, at = [1.5, 0.8, 2.5] }
          drag { participant = blood, field = force, on = wet }
        }
        """;
    RunResult result =
        run(Couplet.scenario(Files.writeString(directory.resolve("rigid.conf"), scenario)));
    assertThat(result.last("core.z")).isCloseTo(1, withinPercentage(1));
    assertThat(result.last("layer.z")).isCloseTo(1 - 1.7 * 1.7 / 4, withinPercentage(1));
    assertThat(result.last("drag.z")).isCloseTo(16 * Math.PI, withinPercentage(1));
  }

  /** In plane strain u = p a^2 (1 + nu) ((1 - 2 nu) r + b^2 / r) / (E (b^2 - a^2)). */
  @Test
  void bloodAtRestWidensTheWallAsLameSays() {
    double scale = 10 * 4 * 1.3 / (3e5 * (5.76 - 4));
    String strain = scale + " * (0.4 + 0.0024^2 / (x^2 + y^2))";
    RunResult result =
        run(
            example()
                .set("time", null)
                .set("time.steady", true)
                .set("participants.blood.boundaries.inlet.pressure", 10)
                .set("participants.blood.boundaries.outlet.pressure", 10)
                .set(
                    "participants.wall.boundaries.ends.displacement",
                    "[\"x * " + strain + "\", \"y * " + strain + "\", 0]"));
    assertThat(result.last("bulge.y")).isCloseTo(0.002 * scale * (0.4 + 1.44), withinPercentage(2));
  }

  @Test
  void monolithicAndPartitionedStepsAgree() {
    double together = run(example().set("time.end", 0.0005)).last("bulge.y");
    RunResult apart =
        run(
            example()
                .set("time.end", 0.0005)
                .set("coupling.scheme", "implicit-serial")
                .set("coupling.accelerator.type", "iqn-ils"));
    assertThat(together).isPositive().isCloseTo(apart.last("bulge.y"), withinPercentage(0.1));
  }
}

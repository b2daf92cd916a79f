package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import couplet.Couplet;
import couplet.results.RunResult;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Scenarios on other people's meshes, against other codes. */
class SharedExamplesTest {
  @Test
  void flagOnTrianglesAgreesWithFenics() {
    RunResult result = run("turek-hron-fsi1.conf");
    assertThat(result.last("tip.x")).isCloseTo(2.2702e-5, withinPercentage(0.5));
    assertThat(result.last("tip.y")).isCloseTo(7.876e-4, withinPercentage(0.5));
    assertThat(result.last("force.x")).isCloseTo(14.207, withinPercentage(0.5));
    assertThat(result.last("force.y")).isCloseTo(0.7618, withinPercentage(0.5));
  }

  @Test
  void cantileverOnHexahedraAgreesWithAnotherTriquadraticCode() {
    assertThat(run("cantilever-3d.conf").last("tip.z"))
        .isCloseTo(-6.0248e-4, withinPercentage(0.01));
  }

  private static RunResult run(String name) {
    Path file = Path.of(System.getProperty("couplet.shared", ""), "examples", name);
    assumeTrue(Files.exists(file), "the shared examples are absent");
    RunResult result = Couplet.scenario(file).run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }
}

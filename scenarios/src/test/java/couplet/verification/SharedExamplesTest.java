package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import couplet.Couplet;
import couplet.run.RunResult;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Scenarios on other people's meshes, against other codes. */
class SharedExamplesTest {
  @Test
  void flagOnTrianglesAgreesWithFenics() {
    assertFenicsValues(run(example("turek-hron-fsi1.conf")), 0.5);
  }

  /**
   * On this coarse mesh the tip depends on how the mesh moves. With plain harmonic motion the two
   * codes solve the same equations.
   */
  @Test
  void flagWithPlainHarmonicMotionHasAllOfFenicsDigits() {
    assertFenicsValues(
        run(example("turek-hron-fsi1.conf").set("participants.grid.stiffening", 0)), 0.01);
  }

  private static void assertFenicsValues(RunResult result, double percent) {
    assertThat(result.last("tip.x")).isCloseTo(2.2702e-5, withinPercentage(percent));
    assertThat(result.last("tip.y")).isCloseTo(7.876e-4, withinPercentage(percent));
    assertThat(result.last("force.x")).isCloseTo(14.207, withinPercentage(percent));
    assertThat(result.last("force.y")).isCloseTo(0.7618, withinPercentage(percent));
  }

  @Test
  void cantileverOnHexahedraAgreesWithAnotherTriquadraticCode() {
    assertThat(run(example("cantilever-3d.conf")).last("tip.z"))
        .isCloseTo(-6.0248e-4, withinPercentage(0.01));
  }

  private static Couplet example(String name) {
    Path file = Path.of(System.getProperty("couplet.shared", ""), "examples", name);
    assumeTrue(Files.exists(file), "the shared examples are absent");
    return Couplet.scenario(file);
  }

  private static RunResult run(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }
}

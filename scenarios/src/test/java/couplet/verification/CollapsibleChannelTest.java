package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.InputFiles;
import couplet.run.RunResult;
import couplet.testkit.ParticipantContract;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The steady channel of Heil (2004) on a coarse mesh. His Re = 0 is 1e-6 here. */
class CollapsibleChannelTest {
  /** In the paper's five steps to a displacement of -0.35. */
  private static Couplet channel(double reynolds) {
    return channel(reynolds, Builtins.packaged());
  }

  private static Couplet channel(double reynolds, InputFiles files) {
    return Couplet.scenario(Builtins.fileName("collapsible-channel"), files)
        .threads(1)
        .set("parameters.Re", reynolds)
        .set("parameters.n_upstream", 2)
        .set("parameters.n_wall", 16)
        .set("parameters.n_downstream", 16)
        .set("parameters.n_width", 6)
        .set("time.step", 0.07)
        .set("time.end", 0.35);
  }

  private static long limitPoints(RunResult run) {
    assertThat(run.status()).as(run.message()).isEqualTo(RunResult.Status.COMPLETED);
    double[] p = run.probe("external");
    return IntStream.range(2, p.length)
        .filter(k -> (p[k] - p[k - 1]) * (p[k - 1] - p[k - 2]) < 0)
        .count();
  }

  /** From a bulging wall on, since the first limit point is at the flush one. */
  private static Couplet wholeCurve(double reynolds) {
    return channel(reynolds)
        .set("participants.wall.control.displacement", "\"0.07 - t\"")
        .set("time.end", 0.42);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coupling.linear-solver=direct",
        "coupling.linear-solver=krylov",
        "coupling.scheme=implicit-serial",
        "coupling.scheme=implicit-parallel"
      })
  void everySolverPassesBothLimitPoints(String choice) {
    String[] setting = choice.split("=", -1);
    RunResult run =
        wholeCurve(500)
            .set("parameters.n_wall", 32)
            .set("parameters.n_width", 8)
            .set("parameters.n_downstream", 24)
            .set(setting[0], setting[1])
            .run();
    assertThat(limitPoints(run)).isEqualTo(2);
    assertThat(run.probe("external")[1]).isCloseTo(1.524, withinPercentage(3));
    assertThat(run.last("external")).isCloseTo(1.666, withinPercentage(3));
    assertThat(run.last("wall.y")).isCloseTo(-0.35, within(1e-9));
  }

  @Test
  void creepingFlowHasNoLimitPoint() {
    assertThat(limitPoints(wholeCurve(1e-6).run())).isZero();
  }

  /** His J_sup drops the wall's effect on the fluid, and J_sub the fluid's on the wall. */
  @ParameterizedTest
  @CsvSource({
    "upper, 1e-6, 3.2", "upper, 250, 5.4", "upper, 500, 6.2",
    "lower, 1e-6, 3.8", "lower, 250, 6.2", "lower, 500, 7.0",
    "diagonal, 1e-6, 6.4", "diagonal, 250, 11.0", "diagonal, 500, 12.4"
  })
  @Tag("slow")
  void gmresWithExactBlocksKeepsUpWithTable1(String form, double reynolds, double published) {
    RunResult run =
        channel(reynolds)
            .set("coupling.order", "[wall, grid, fluid]")
            .set("coupling.linear-solver", "krylov")
            .set(
                "coupling.krylov",
                "{ preconditioner = " + form + ", tolerance = 1e-6, reuse = false }")
            .set("coupling.tolerance", 1e-8)
            .run();
    assertThat(run.steps()).as(run.message()).hasSize(6);
    assertThat(run.meanLinearIterations()).isBetween(1.0, 1.3 * published);
  }

  @Test
  void resumedCurveHasTheSameBytes(@TempDir Path folder) {
    Couplet scenario = channel(500).set("checkpoint.every", 3);
    RunResult whole = scenario.out(folder.resolve("whole")).run();
    scenario.set("time.end", 0.14).out(folder.resolve("cut")).run();
    assertThat(Couplet.resume(folder.resolve("cut")).set("time.end", 0.35).run().status())
        .isEqualTo(whole.status());
    assertThat(folder.resolve("cut/probes.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/probes.csv"));
  }

  @Test
  void controlledStateStaysPutUnderItsOwnPressure(@TempDir Path folder) {
    Couplet scenario = channel(50).set("time.end", 0.07);
    double pressure = scenario.out(folder).run().last("external");
    RunResult free =
        channel(
                50,
                name ->
                    name.endsWith(".ckpt")
                        ? InputFiles.in(folder).read(name)
                        : Builtins.packaged().read(name))
            .set("time.end", 0.07)
            .set("time.continuation", false)
            .set("participants.wall.control", "null")
            .set("participants.wall.pressure", pressure)
            .set("start-from", "\"checkpoints/step-000002.ckpt\"")
            .run();
    assertThat(free.probe("wall.y")).containsExactly(new double[] {-0.07, -0.07}, within(1e-6));
  }

  @Test
  void heavyClampedWallKeepsTheContractInTime() {
    ParticipantContract.check(
        channel(50)
            .set("time.continuation", false)
            .set("participants.wall.control", "null")
            .set("probes.external.at", "[1, 1]")
            .set(
                "participants.wall",
                "{ density = 100, youngs-modulus = 1e4, pressure = \"3 + x * t\", ends.first = clamped }"),
        "wall",
        "grid");
  }
}

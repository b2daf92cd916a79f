package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.Warning;
import couplet.run.RunResult;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On its defaults, a partitioned run gives the monolithic answer in steps of any length. */
class SmallStepTest {
  private static final int STEPS = 30;

  /** The piston swings as 0.01 cos(2 t), for any added mass. */
  private static Couplet piston(double addedMass, double step, int steps) {
    return Builtins.packaged()
        .scenario("added-mass-piston")
        .threads(1)
        .set("reference", "null")
        .set("coupling.tolerance", "null")
        .set("parameters.m_a", addedMass)
        .set("parameters.k", 4 * (1 + addedMass))
        .set("time.step", step)
        .set("time.end", steps * step);
  }

  private static RunResult sound(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.warnings()).isEmpty();
    return result;
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** From a tenth down to 1e-5, and often the latter. */
  private static double shareOfPeriod(Random random) {
    return Math.pow(10, Math.max(-5, -1 - 5 * random.nextDouble()));
  }

  /** Aitken's single factor does not suit a parallel scheme. */
  private static Couplet anyStrategy(Couplet scenario, Random random) {
    String accelerator = any(random, List.of("iqn-ils", "iqn-imvj", "aitken"));
    boolean parallel = !accelerator.equals("aitken") && random.nextBoolean();
    return scenario
        .set("coupling.scheme", parallel ? "implicit-parallel" : "implicit-serial")
        .set("coupling.accelerator.type", accelerator)
        .set(
            "coupling.predictor",
            any(random, List.of("constant", "linear", "quadratic", "quartic", "velocity")));
  }

  /**
   * The motion is compared by how far it has come, which a short run makes tiny against its value.
   */
  private static void assertMonolithic(Couplet partitioned, String motion, String force) {
    RunResult actual = sound(partitioned);
    RunResult expected = sound(partitioned.set("coupling.scheme", "monolithic"));
    double[] way = expected.probe(motion);
    double[] load = expected.probe(force);
    assertThat(actual.probe(motion)).containsExactly(way, within(1e-3 * range(way)));
    assertThat(actual.probe(force)).containsExactly(load, within(1e-3 * range(load)));
  }

  private static double range(double[] values) {
    return Arrays.stream(values).map(value -> Math.abs(value - values[0])).max().orElseThrow();
  }

  @Property(seed = "21", tries = 25, shrinking = ShrinkingMode.OFF)
  void lumpedModelsGiveTheMonolithicAnswer(@ForAll long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<String> integrators = List.of("newmark", "generalised-alpha");
    double ambient = any(random, List.of(0.0, 1e3));
    Couplet scenario =
        piston(Math.pow(10, -2 + 6 * random.nextDouble()), Math.PI * shareOfPeriod(random), STEPS)
            .set("participants.column.integrator", any(random, integrators))
            .set("participants.piston.integrator", any(random, integrators))
            .set("participants.piston.initial.velocity", any(random, List.of(0.0, 0.02)))
            .set("participants.column.pressure", ambient)
            .set("participants.piston.force", ambient)
            .set("coupling.order", any(random, List.of("[column, piston]", "[piston, column]")));
    assertMonolithic(anyStrategy(scenario, random), "piston", "force");
  }

  @Property(seed = "22", tries = 5, shrinking = ShrinkingMode.OFF)
  void finiteElementsGiveTheMonolithicAnswer(@ForAll long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    double step = shareOfPeriod(random);
    Couplet scenario =
        Couplet.text(ExactCase.barAndColumn().scenario())
            .threads(1)
            .set("coupling.tolerance", "null")
            .set("participants.wall.mesh.box.cells", "[2, 1]")
            .set(
                "participants.wall.integrator",
                any(random, List.of("newmark", "generalised-alpha")))
            .set("participants.fluid.integrator", any(random, List.of("bdf2", "generalised-alpha")))
            .set("participants.fluid.density", Math.pow(10, -1 + 3 * random.nextDouble()))
            .set("time.step", step)
            .set("time.end", 8 * step);
    assertMonolithic(anyStrategy(scenario, random), "wall.x", "force.x");
  }

  private static void assertExactForce(RunResult result, double share) {
    double[] exact =
        Arrays.stream(result.probe("time")).skip(1).map(t -> 0.12 * Math.cos(2 * t)).toArray();
    assertThat(Arrays.stream(result.probe("force")).skip(1).toArray())
        .containsExactly(exact, within(share * 0.12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "implicit-parallel"})
  void errorControlStartsWithTheRightForce(String scheme) {
    assertExactForce(
        sound(
            piston(3, 1, 1)
                .set("coupling.scheme", scheme)
                .set("time.step", "null")
                .set("time.end", 0.05)
                .set("time.adaptive.tolerance", 1e-3)),
        1e-3);
  }

  /**
   * The column's trapezoidal rule would add up what each step leaves, by the square of their count.
   */
  @Test
  void whatASlowAcceleratorLeavesDoesNotAddUp() {
    assertExactForce(
        sound(
            piston(3, 1e-4, 600)
                .set("coupling.accelerator", "{ type = constant, relaxation = 0.2 }")),
        1e-3);
  }

  @Test
  void aStepThatIsCutToASliverKeepsItsForce() {
    Couplet scenario =
        piston(3, 0.01, 20)
            .set("coupling.accelerator", "{ type = constant, relaxation = 0.2 }")
            .set("output.times", "[0.10001]");
    assertExactForce(sound(scenario), 1e-2);
  }

  @ParameterizedTest
  @CsvSource({"implicit-serial, 1e-7", "implicit-serial, 1e-10", "monolithic, 1e-8"})
  void aStepBelowTheFloorIsWarnedOf(String scheme, double step) {
    assertThat(piston(3, step, STEPS).set("coupling.scheme", scheme).run().warnings())
        .extracting(Warning::id)
        .containsExactly("time:round-off");
  }

  @Test
  void aBodyAtRestOffItsOriginGetsNoWarningAndOneIteration() {
    RunResult result = sound(piston(3, 0.01, STEPS).set("participants.piston.force", 0.16));
    assertThat(result.meanIterations()).isEqualTo(1);
  }
}

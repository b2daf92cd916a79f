package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.run.RunResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Not every pair of integrators is stable with unequal substeps: see docs/coupling.md. */
class SubcycledOrderTest {
  @ParameterizedTest
  @CsvSource({
    "bdf2, newmark, 3, 1",
    "bdf2, generalised-alpha, 1, 2",
    "generalised-alpha, generalised-alpha, 1, 3",
    "generalised-alpha, generalised-alpha, 2, 2"
  })
  @Tag("slow")
  void shearLayerKeepsSecondOrder(String fluid, String wall, int fluidSubsteps, int wallSubsteps) {
    assertSecondOrder(ExactCase.shearLayer(2, false), fluid, wall, fluidSubsteps, wallSubsteps);
  }

  @ParameterizedTest
  @CsvSource({"bdf2, newmark, 3, 1", "bdf2, newmark, 1, 3", "bdf2, newmark, 2, 2"})
  @Tag("slow")
  void largeAddedMassKeepsSecondOrderFromAMovingStart(
      String fluid, String wall, int fluidSubsteps, int wallSubsteps) {
    assertSecondOrder(ExactCase.barAndColumn(), fluid, wall, fluidSubsteps, wallSubsteps);
  }

  /** With a ramp between the fluid's samples, the wall's unseen vibrations grow without bound. */
  @Test
  void wallThatTakesAMultipleOfItsFluidsSubstepsStaysStable() {
    ExactCase layer = ExactCase.shearLayer(2, false);
    RunResult result =
        Couplet.text(layer.scenario())
            .threads(1)
            .set("time", "{ end = 5, step = 0.04 }")
            .set("participants.fluid", "{ substeps = 2, mesh.box.cells = [1, 12] }")
            .set("participants.wall", "{ substeps = 4, mesh.box.cells = [1, 12] }")
            .run();
    // Second order: the square of omega times the fluid's substep is 0.016.
    assertThat(ExactCase.error(result, "force.x", layer.force())).isLessThan(0.03);
  }

  @Test
  void parallelSchemeAndVelocityPredictorFindTheSerialSolution() {
    Couplet serial = ExactCase.barAndColumn().inSteps(0.05);
    double[] expected = serial.run().probe("wall.x");
    assertThat(serial.set("coupling.scheme", "implicit-parallel").run().probe("wall.x"))
        .containsExactly(expected, within(1e-12));
    assertThat(serial.set("coupling.predictor", "velocity").run().probe("wall.x"))
        .containsExactly(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"implicit-serial, 1, 1", "implicit-serial, 4, 1", "implicit-parallel, 3, 5"})
  void oscillatorIsSecondOrder(String scheme, int left, int right) throws IOException {
    Couplet oscillator;
    try (InputStream text = Couplet.class.getResourceAsStream("/couplet/builtin/oscillator.conf")) {
      oscillator = Couplet.text(new String(text.readAllBytes(), StandardCharsets.UTF_8));
    }
    double[] errors =
        DoubleStream.of(0.01, 0.0025)
            .map(
                step ->
                    ExactCase.error(
                        oscillator
                            .set("time.step", step)
                            .set("coupling.scheme", scheme)
                            .set(
                                "participants",
                                "{ left.substeps = " + left + ", right.substeps = " + right + " }")
                            .run(),
                        "left",
                        time -> (Math.cos(2 * Math.PI * time) + Math.cos(6 * Math.PI * time)) / 2))
            .toArray();
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(4)).isBetween(1.9, 2.1);
  }

  @ParameterizedTest
  @CsvSource({"explicit-serial, 1", "explicit-parallel, 2"})
  void explicitSchemeGivesASubcyclingFluidItsAddedMass(String scheme, int wallSubsteps) {
    ExactCase piston = DrivenPiston.of(2, false, 1);
    Couplet run =
        Couplet.text(piston.scenario())
            .threads(1)
            .set("coupling.scheme", scheme)
            .set("participants", "{ fluid.substeps = 2, wall.substeps = " + wallSubsteps + " }")
            .set("time.end", 0.75);
    double coarse = ExactCase.error(run.set("time.step", 0.025).run(), "force.x", piston.force());
    double fine = ExactCase.error(run.set("time.step", 0.0125).run(), "force.x", piston.force());
    assertThat(Math.log(coarse / fine) / Math.log(2)).isGreaterThan(1.8);
  }

  /** In an explicit run, the residual is the error of the prediction. */
  @Test
  void velocityPredictorUsesTheRateOfTheWallFromTheFirstStep() {
    Couplet explicit =
        ExactCase.shearLayer(2, false)
            .inSteps(0.001)
            .set("time.end", 0.001)
            .set("coupling.scheme", "explicit-serial")
            .set(
                "coupling.measures.wall",
                "{ participant = wall, field = displacement, absolute = 1 }");
    double constant =
        explicit.set("coupling.predictor", "constant").run().steps().get(0).residual();
    assertThat(explicit.set("coupling.predictor", "velocity").run().steps().get(0).residual())
        .isLessThan(constant / 20);
  }

  private static void assertSecondOrder(
      ExactCase problem, String fluid, String wall, int fluidSubsteps, int wallSubsteps) {
    double[] errors =
        DoubleStream.of(0.02, 0.005)
            .map(
                step ->
                    ExactCase.error(
                        problem
                            .inSteps(step)
                            .set(
                                "participants.fluid",
                                "{ integrator = " + fluid + ", substeps = " + fluidSubsteps + " }")
                            .set(
                                "participants.wall",
                                "{ integrator = " + wall + ", substeps = " + wallSubsteps + " }")
                            .run(),
                        "wall.x",
                        problem.displacement()))
            .toArray();
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(4))
        .as("order of %s", Arrays.toString(errors))
        .isGreaterThan(1.8);
  }
}

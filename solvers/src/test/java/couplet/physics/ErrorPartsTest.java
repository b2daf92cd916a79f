package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.ErrorEstimate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What counts as an error, and what does not. */
class ErrorPartsTest {
  private static final String STEEL =
      "material { law = neo-hookean, density = 1, youngs-modulus = 100, poissons-ratio = 0.3 }";
  private static final String MEDIUM = "density = 1, heat-capacity = 1, conductivity = 1";

  private static List<ErrorEstimate> fourthStep(Plan plan) {
    return plan.start().stepTo(0.1, 0.25, 0.3).estimate(0.1);
  }

  private static void assertNoError(List<ErrorEstimate> estimates) {
    assertThat(estimates)
        .isNotEmpty()
        .allSatisfy(one -> assertThat(one.error() / one.size()).isLessThan(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha, spectral-radius = 1"})
  void impulsiveStartOfAPlugFlowIsNeverSeen(String integrator) {
    Rig rig =
        Plan.fluid(
                Grids.square(2),
                "density = 1, dynamic-viscosity = 0.01, integrator = " + integrator,
                "boundaries { left.velocity = [1, 0], top.slip = true, bottom.slip = true }")
            .start();
    for (double end : new double[] {0.1, 0.25, 0.3}) {
      assertThat(rig.estimate(0.1)).isEmpty();
      rig.stepTo(end);
    }
    assertNoError(rig.estimate(0.1));
  }

  @Test
  void waterAtRestUnderItsWeightHasNoError() {
    assertNoError(
        fourthStep(
            Plan.fluid(
                Grids.skew(3),
                "density = 1000, dynamic-viscosity = 1e-3, gravity = [0, -9.81]",
                Grids.allSides(2, "no-slip = true"))));
  }

  @Test
  void unloadedSolidAndEvenTemperatureHaveNoError() {
    assertNoError(
        fourthStep(Plan.solid(Grids.skew(2), STEEL, "boundaries.left.displacement = [0, 0]")));
    assertNoError(
        fourthStep(Plan.transport(Grids.skew(2), MEDIUM, "initial.temperature = 293.15")));
  }

  @Test
  void staticSolidEstimatesNothing() {
    assertThat(
            fourthStep(
                Plan.solid(
                    Grids.skew(2),
                    STEEL,
                    "integrator = static, boundaries.left.displacement = [\"t^3\", 0]")))
        .isEmpty();
  }

  /** Without lateral contraction, a shaken cell's free direction stays at rest. */
  @Test
  void prescribedComponentsDoNotCount() {
    assertNoError(
        fourthStep(
            Plan.solid(
                Grids.square(1),
                "degree = 1",
                "material { law = linear-elastic, density = 1, youngs-modulus = 100, poissons-ratio = 0 }",
                "boundaries { left.displacement = [0, free], right.displacement = [\"1e-3 * sin(9 * t)\", free] }")));
  }

  @Test
  void wholeIsMadeOfInteriorAndInterface() {
    List<ErrorEstimate> parts =
        fourthStep(
            Plan.solid(Grids.square(2), STEEL, "degree = 1, boundaries.left.displacement = [0, 0]")
                .reads("force", "[\"0.1 * sin(9 * t)\", 0]", "right"));
    assertThat(parts)
        .extracting(ErrorEstimate::part)
        .containsExactly(
            "displacement", "displacement in the interior", "displacement on the interface");
    assertThat(parts.get(2).error()).isGreaterThan(parts.get(1).error());
    // Three free nodes lie in each.
    assertThat(Math.hypot(parts.get(1).error(), parts.get(2).error()) / parts.get(0).error())
        .isBetween(1.414213, 1.414214);
  }

  @Test
  void interfaceWhoseValuesAreGivenIsLeftOut() {
    String wave = "[\"sin(9 * t)\"]";
    assertThat(
            fourthStep(
                Plan.transport(Grids.square(2), MEDIUM)
                    .reads("temperature", wave, "left")
                    .writes("heat-flow", "left")))
        .extracting(ErrorEstimate::part)
        .containsExactly("temperature");
    assertThat(fourthStep(Plan.transport(Grids.square(2), MEDIUM).reads("heat-flow", wave, "left")))
        .hasSize(3);
  }

  @Test
  void kelvinAndCelsiusAreJudgedAlike() {
    ErrorEstimate celsius = heated(20);
    ErrorEstimate kelvin = heated(293.15);
    assertThat(kelvin.error() / kelvin.size() / (celsius.error() / celsius.size()))
        .isBetween(0.9999, 1.0001);
  }

  private static ErrorEstimate heated(double start) {
    return fourthStep(
            Plan.transport(
                Grids.square(2),
                MEDIUM,
                "source = \"x * sin(9 * t)\", initial.temperature = " + start))
        .get(0);
  }
}

package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.run.RunResult;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoupledOrderTest {
  @Test
  void shearLayerAmplitudeIsThatOfAnIndependentDerivation() {
    assertThat(ExactCase.shearAmplitude().re()).isCloseTo(-0.0330640, within(1e-7));
    assertThat(ExactCase.shearAmplitude().im()).isCloseTo(0.0176773, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "bdf2, newmark",
    "bdf2, generalised-alpha",
    "generalised-alpha, newmark",
    "generalised-alpha, generalised-alpha"
  })
  void shearLayerIsSecondOrderOnUnevenSteps(String fluid, String wall) {
    assertSecondOrder(ExactCase.shearLayer(2, false), fluid, wall);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("slow")
  void shearLayerIsSecondOrderOnHexahedraAndTetrahedra(boolean tetrahedra) {
    assertSecondOrder(ExactCase.shearLayer(3, tetrahedra), "bdf2", "generalised-alpha");
  }

  @ParameterizedTest
  @CsvSource({
    "bdf2, newmark",
    "bdf2, generalised-alpha",
    "generalised-alpha, newmark",
    "generalised-alpha, generalised-alpha"
  })
  void largeAddedMassIsSecondOrderFromAMovingStart(String fluid, String wall) {
    assertSecondOrder(ExactCase.barAndColumn(), fluid, wall);
  }

  private static void assertSecondOrder(ExactCase problem, String fluid, String wall) {
    List<RunResult> runs =
        Stream.of(0.02, 0.005)
            .map(
                step ->
                    problem
                        .inSteps(step)
                        .set("participants.fluid.integrator", fluid)
                        .set("participants.wall.integrator", wall)
                        .run())
            .toList();
    assertThat(order(runs, "wall.x", problem.displacement()))
        .as("order of the displacement")
        .isBetween(1.8, 2.3);
    assertThat(order(runs, "force.x", problem.force()))
        .as("order of the force")
        .isBetween(1.8, 2.3);
  }

  private static double order(List<RunResult> runs, String column, DoubleUnaryOperator exact) {
    return Math.log(
            ExactCase.error(runs.get(0), column, exact)
                / ExactCase.error(runs.get(1), column, exact))
        / Math.log(4);
  }
}

package couplet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.coupling.Iterate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class FixedPointTest {
  @Property(seed = "1", tries = 50)
  void plainIterationContractsByTheSlope(@ForAll @DoubleRange(min = 0.1, max = 0.7) double slope) {
    FixedPoint.Result result =
        FixedPoint.of(x -> new double[] {1 + slope * x[0]}, 0).run(Iterate::output);
    double[] residuals = result.steps().get(0).residuals();
    for (int k = 0; k < residuals.length; k++) {
      assertThat(residuals[k]).isCloseTo(Math.pow(slope, k), within(1e-14));
    }
    assertThat(result.solution()[0]).isCloseTo(1 / (1 - slope), within(1e-6));
  }

  @Test
  void aMapWithoutAFixedPointEndsInItsFirstStep() {
    FixedPoint.Result result =
        FixedPoint.of(x -> new double[] {x[0] + 1}, 0).steps(3).maxIterations(7).run("type = none");
    assertThat(result.iterations()).containsExactly(7);
    assertThatThrownBy(result::solution)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("Step 1");
  }

  @Test
  void neitherNanNorInfinityPassesForConvergence() {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(FixedPoint.of(x -> new double[] {bad}, 0).run("").converged()).isFalse();
    }
  }

  @Test
  void aLargePortDoesNotHideASmallOne() {
    FixedPoint map = FixedPoint.of(x -> new double[] {1e12, 1 + x[1] / 2}, 0, 0).ports(1, 1);
    assertThat(map.run("type = none").solution()[1]).isCloseTo(2, within(1e-7));
  }
}

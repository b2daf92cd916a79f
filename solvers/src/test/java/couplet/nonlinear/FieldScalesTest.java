package couplet.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldScalesTest {
  private final FieldScales fields = new FieldScales();

  private double[] scales(double size, double response) {
    return fields.of(
        new double[] {0, 0}, new double[] {size, 0}, 1e-6, () -> new double[] {size, response});
  }

  @Test
  void aFieldThatIsZeroIsJudgedByItsRoundOff() {
    assertThat(scales(3, 2)).containsExactly(3, 8 * Math.ulp(1.0) * 2 / 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, Double.NaN})
  void aMoveThatOverflowsLeavesNoTrace(double overflow) {
    double[] sound = scales(3, 2);
    scales(1e150, overflow);
    scales(overflow, overflow);
    assertThat(scales(3, 2)).containsExactly(sound);
  }

  @Test
  void theRoundOffOfAFarShorterStepIsForgotten() {
    FieldScales fields = new FieldScales();
    double[] size = {1};
    fields.begin(1e-9);
    fields.of(size, size, 1e-6, () -> new double[] {1e18});
    fields.begin(1);

    assertThat(fields.of(size, size, 1e-6, () -> size)).containsExactly(1);
  }
}

package couplet.acoustics.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.acoustics.March;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders of convergence towards exact solutions. */
class WaveOrderTest {
  private static double order(int cells, IntToDoubleFunction error) {
    return Math.log(error.applyAsDouble(cells) / error.applyAsDouble(2 * cells)) / Math.log(2);
  }

  private static March line(int cells, String keys, PortRequest... ports) {
    return new March("grid { from = [0], to = [1], cells = [" + cells + "] }, " + keys, ports);
  }

  /** The steps are so short that their error does not show. */
  @ParameterizedTest
  @CsvSource({"second-order, 2", "compact-sixth-order, 6"})
  void aStandingWaveBetweenRigidAndFreeSidesHasTheOrderOfTheDifferences(
      String differences, double order) {
    String mode = "cos(2 * pi * x) * sin(1.5 * pi * y)";
    assertThat(
            order(
                8,
                cells ->
                    new March(
                            "grid { from = [0, 0], to = [1, 1], cells = ["
                                + cells
                                + ", "
                                + cells
                                + "] }, boundaries.bottom.type = free, differences = "
                                + differences
                                + ", initial.pressure = \""
                                + mode
                                + "\"")
                        .steps(1000, 2e-5)
                        .error(mode + " * cos(2.5 * pi * t)")))
        .isCloseTo(order, within(0.15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pressure = \"cos(3 * t)\"",
        "velocity = \"cos(3 * t) / 2\"",
        "normal-derivative = \"-3 * sin(3 * t)\"",
        "type = absorbing, incident = \"cos(3 * t)\""
      })
  void aDrivenWaveIsSecondOrderOnUnevenSteps(String drive) {
    for (String start :
        List.of("pressure-rate = \"3 * sin(3 * x)\"", "velocity = [\"cos(3 * x) / 2\"]")) {
      for (String differences : List.of("second-order", "compact-sixth-order")) {
        String keys =
            "density = 2, initial { pressure = \"cos(3 * x)\", "
                + start
                + " }, differences = "
                + differences
                + ", boundaries { right.type = absorbing, left { "
                + drive
                + " } }";
        assertThat(
                order(
                    40,
                    cells -> {
                      March march = line(cells, keys);
                      for (int k = 0; k < 4; k++) {
                        march.steps(cells / 4, 0.6 / cells).steps(cells / 2, 0.25 / cells);
                      }
                      return march.error("cos(3 * (x - t))");
                    }))
            .as(keys)
            .isGreaterThan(1.8);
      }
    }
  }

  @Test
  void dampingAndADistributedSourceAreSecondOrder() {
    String keys =
        "damping = \"3 * x\", initial { pressure = \"cos(pi * x)\", pressure-rate = \"cos(pi * x)\" }, source = \"(1 + 3 * x + pi^2) * cos(pi * x) * exp(t)\"";
    assertThat(
            order(
                20,
                cells ->
                    line(cells, keys)
                        .steps(cells, 0.7 / cells)
                        .steps(cells, 0.3 / cells)
                        .error("cos(pi * x) * exp(t)")))
        .isCloseTo(2, within(0.1));
  }

  @Test
  void anExpandingVoidRaisesThePressureByTheBulkModulus() {
    March march =
        line(
            1,
            "sound-speed = 2, density = 3",
            new PortRequest(Port.Direction.INPUT, "void-acceleration", List.of(), "test"));
    for (int k = 0; k < 10; k++) {
      march.step(0.1, Map.of("void-acceleration", Waveform.constant(new double[] {5, 5})));
    }
    assertThat(march.error("3 * 2^2 * 5 * t^2 / 2")).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"second-order", "compact-sixth-order"})
  void aSphericalPulseIsSecondOrderInABodyOfRevolution(String differences) {
    String r = "(hypot(x, y) + 1e-7)";
    String exact =
        "((R - t) * exp(-(R - t)^2) + (R + t) * exp(-(R + t)^2)) / (2 * R)".replace("R", r);
    assertThat(
            order(
                25,
                cells ->
                    new March(
                            "grid { from = [0, 0], to = [5, 5], cells = ["
                                + cells
                                + ", "
                                + cells
                                + "] }, axisymmetric = true, initial.pressure = \"exp(-x^2 - y^2)\", differences = "
                                + differences)
                        .steps(cells, 1.0 / cells)
                        .error(exact)))
        .isCloseTo(2, within(0.2));
  }

  @Test
  void theLineSolitonIsSecondOrder() {
    String exact = "4 * atan(exp(x + y - t))";
    String keys =
        """
        sine-gordon = 1, initial { pressure = "4 * atan(exp(x + y))", pressure-rate = "-2 / cosh(x + y)" }
        boundaries {
          left.normal-derivative = "-2 / cosh(x + y - t)", right.normal-derivative = "2 / cosh(x + y - t)"
          bottom.normal-derivative = "-2 / cosh(x + y - t)", top.normal-derivative = "2 / cosh(x + y - t)"
        }
        """;
    assertThat(
            order(
                28,
                cells ->
                    new March(
                            keys
                                + "grid { from = [-7, -7], to = [7, 7], cells = ["
                                + cells
                                + ", "
                                + cells
                                + "] }")
                        .steps(cells * 5 / 4, 5.6 / cells)
                        .error(exact)))
        .isCloseTo(2, within(0.2));
  }
}

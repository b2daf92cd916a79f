package couplet.acoustics.euler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.NumericalException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scalar tests of Sheu and Fang, on [-1, 1] with periodic ends. */
class AdvectionTest {
  /** A sweep cuts the error at least by half at a Courant number of 0.5. */
  private static final int EXACT_MASS = 25;

  /** u_t + u_x = 0. */
  private static final class Advection implements ConservationLaw {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public void flux(double[] states, int at, double[] fluxes) {
      fluxes[at] = states[at];
    }

    @Override
    public double lowestSpeed(double[] states, int at) {
      return 1;
    }

    @Override
    public double highestSpeed(double[] states, int at) {
      return 1;
    }

    @Override
    public void decompose(double[] state, double[] speeds, double[] left, double[] right, int to) {
      speeds[0] = 1;
      left[to] = 1;
      right[to] = 1;
    }

    @Override
    public void reflect(double[] states, int at, double velocity, int to) {
      throw new UnsupportedOperationException("a single wave has no image");
    }

    @Override
    public boolean admits(double[] states, int at) {
      return true;
    }

    @Override
    public boolean admitsCorrection(double[] corrected, double[] low, int at) {
      return true;
    }
  }

  private static double[] nodal(int elements, DoubleUnaryOperator profile) {
    return IntStream.rangeClosed(0, elements)
        .mapToDouble(node -> profile.applyAsDouble(-1 + 2.0 * node / elements))
        .toArray();
  }

  private static double[] advect(
      double[] start, FluxCorrection.Method order, int sweeps, double courant, int steps) {
    int elements = start.length - 1;
    TaylorGalerkin method =
        new TaylorGalerkin(
            new Duct(new Advection(), elements, DuctEnd.PERIODIC, DuctEnd.PERIODIC),
            new FluxCorrection(order, 0, sweeps));
    double[] values = start;
    for (int step = 0; step < steps; step++) {
      values =
          method
              .advance(
                  values, new Stroke(courant * 2 / elements, 2.0 / elements, 2.0 / elements, 0, 0))
              .states();
    }
    return values;
  }

  /** In the L1 norm, against a shift by half the period. */
  private static double error(double[] start, double[] end) {
    int elements = start.length - 1;
    return IntStream.range(0, elements)
            .mapToDouble(node -> Math.abs(end[(node + elements / 2) % elements] - start[node]))
            .sum()
        * 2
        / elements;
  }

  private static double profile(String name, double x) {
    double offset = x + 0.5;
    if (Math.abs(offset) > 0.3 - 1e-9) {
      return 0;
    }
    return switch (name) {
      case "cosine" -> Math.cos(5 * Math.PI * offset / 3);
      case "square" -> 1;
      default -> Math.sqrt(1 - 100 * offset * offset / 9);
    };
  }

  /** The values are those of an independent scalar code, to the four digits that it gave. */
  @ParameterizedTest
  @CsvSource({
    "cosine, LOW_ORDER, 4.343e-2,,",
    "square, LOW_ORDER, 1.127e-1,,",
    "ellipse, LOW_ORDER, 5.881e-2,,",
    "cosine, HIGH_ORDER, 1.199e-3, -0.0057, 1",
    "square, HIGH_ORDER, 2.669e-2, -0.0518, 1.0518",
    "ellipse, HIGH_ORDER, 6.419e-3, -0.0192, 1",
    "cosine, FCT, 9.770e-4, 0, 0.9972",
    "square, FCT, 2.178e-2, 0, 1",
    "ellipse, FCT, 5.585e-3, 0, 0.9989"
  })
  void aProfileHasTheKnownErrorAndRange(
      String name, FluxCorrection.Method order, double error, Double lowest, Double highest) {
    double[] start = nodal(200, x -> profile(name, x));
    double[] end = advect(start, order, EXACT_MASS, 0.5, 200);
    assertThat(error(start, end)).isCloseTo(error, withinPercentage(0.05));
    double min = Arrays.stream(end).min().orElseThrow();
    double max = Arrays.stream(end).max().orElseThrow();
    if (lowest != null) {
      assertThat(min).isCloseTo(lowest, within(5e-5));
      assertThat(max).isCloseTo(highest, within(5e-5));
    }
    if (order != FluxCorrection.Method.HIGH_ORDER) {
      assertThat(min).isGreaterThan(-1e-14);
      assertThat(max).isLessThan(1 + 1e-14);
    }
  }

  @ParameterizedTest
  @CsvSource({"HIGH_ORDER, 25, 3", "HIGH_ORDER, 3, 3", "HIGH_ORDER, 0, 2", "LOW_ORDER, 0, 1"})
  void aSineConvergesWithTheSchemesOrder(FluxCorrection.Method order, int sweeps, double expected) {
    double[] coarse = nodal(64, x -> Math.sin(Math.PI * x));
    double[] fine = nodal(128, x -> Math.sin(Math.PI * x));
    double ratio =
        error(coarse, advect(coarse, order, sweeps, 0.5, 64))
            / error(fine, advect(fine, order, sweeps, 0.5, 128));
    assertThat(Math.log(ratio) / Math.log(2)).isCloseTo(expected, within(0.05));
  }

  /** The gain of the mode of K = 2 pi waves / 16, from the first two nodes of a cosine. */
  private static double gain(int waves, double courant, int sweeps) {
    double angle = 2 * Math.PI * waves / 16;
    double[] start = IntStream.rangeClosed(0, 16).mapToDouble(i -> Math.cos(angle * i)).toArray();
    double[] end = advect(start, FluxCorrection.Method.HIGH_ORDER, sweeps, courant, 1);
    return Math.hypot(
        end[0], waves == 8 ? 0 : (end[0] * Math.cos(angle) - end[1]) / Math.sin(angle));
  }

  @Test
  void aWaveOfFourElementsHasTheKnownAmplification() {
    assertThat(gain(4, 0.5, EXACT_MASS)).isCloseTo(0.942809, within(1e-6));
  }

  @Test
  void noModeGrowsUpToACourantNumberOfOne() {
    for (int sweeps : new int[] {0, 1, 2, 3, 60}) {
      for (int tenths = 1; tenths <= 10; tenths++) {
        for (int waves = 1; waves <= 8; waves++) {
          assertThat(gain(waves, tenths / 10.0, sweeps))
              .as("%d sweeps, Courant %d/10, %d waves", sweeps, tenths, waves)
              .isLessThan(1 + 1e-12);
        }
      }
    }
  }

  @Test
  void aLargerStepIsRefused() {
    assertThatThrownBy(() -> gain(1, 1.01, 3))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("Courant number has risen to 1.01");
  }
}

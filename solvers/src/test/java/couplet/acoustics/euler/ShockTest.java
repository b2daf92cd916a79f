package couplet.acoustics.euler;

import static couplet.acoustics.euler.Tube.AIR;
import static couplet.acoustics.euler.Tube.USUAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The Euler equations on a mesh at rest, against exact solutions. */
class ShockTest {
  private static Tube pulse(int elements, double length) {
    return new Tube(
        elements,
        length,
        DuctEnd.WALL,
        DuctEnd.WALL,
        USUAL,
        x -> AIR.state(1, 0, Math.abs(x - 0.5) < 0.1 ? 1 : 0.1));
  }

  private static Tube riemann(
      int elements, DuctEnd ends, FluxCorrection scheme, double[] left, double[] right) {
    return new Tube(elements, 1, ends, ends, scheme, x -> x < 0.5 ? left : right);
  }

  @Test
  void theSquarePulseHasItsPlateaus() {
    Tube tube = pulse(400, 1).runTo(0.08);
    assertThat(tube.pressure(0.6)).isCloseTo(0.521911, withinPercentage(1));
    assertThat(tube.velocity(0.6)).isCloseTo(0.524815, withinPercentage(1));
    assertThat(tube.density(0.6)).isCloseTo(0.628468, withinPercentage(1));
    // The gas between contact and shock fills 9 elements by now, and 25 later.
    tube.runTo(0.22);
    assertThat(tube.density(0.75)).isCloseTo(2.880323, withinPercentage(1));
  }

  @Test
  void aShockHasItsSpeedAndItsReflectedPressure() {
    Tube tube = riemann(200, DuctEnd.WALL, USUAL, AIR.state(1, 0, 1), AIR.state(1, 0, 0.1));
    double early = tube.runTo(0.2).front(0.3);
    assertThat((tube.runTo(0.5).front(0.3) - early) / 0.3)
        .isCloseTo(0.803924, withinPercentage(0.2));
    assertThat(tube.runTo(0.75).pressure(1)).isCloseTo(1.8958, withinPercentage(0.5));
  }

  @Test
  void thePulseKeepsMassEnergyAndSymmetryAndHalfTheDomainSuffices() {
    Tube whole = pulse(100, 1).runTo(1.9);
    Tube half = pulse(50, 0.5).runTo(1.9);
    assertThat(whole.total(IdealGas.MASS)).isCloseTo(1, within(1e-13));
    assertThat(whole.total(IdealGas.ENERGY)).isCloseTo(0.7, within(1e-13));
    for (int node = 0; node <= 50; node++) {
      double x = node / 100.0;
      assertThat(whole.density(1 - x)).isCloseTo(whole.density(x), within(1e-10));
      assertThat(whole.velocity(1 - x)).isCloseTo(-whole.velocity(x), within(1e-10));
      assertThat(half.pressure(x)).isCloseTo(whole.pressure(x), within(1e-10));
    }
  }

  @Test
  void thePulseSettlesToThePublishedPeriod() {
    Tube tube = pulse(50, 0.5).runTo(15);
    List<Double> falls = new ArrayList<>();
    while (tube.time < 25) {
      // Nearly all the energy is heat by now, so the mean pressure is 0.4 * 0.7.
      // The shock passes an inner point twice in a period, and meets the wall once.
      boolean above = tube.pressure(0) > 0.28;
      if (tube.runTo(tube.time + 0.02).pressure(0) <= 0.28 && above) {
        falls.add(tube.time);
      }
    }
    assertThat((falls.get(falls.size() - 1) - falls.get(0)) / (falls.size() - 1))
        .isCloseTo(1.63, within(0.05));
  }

  /** Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, table 4.3, test 3. */
  @Test
  void aPressureRatioOfAHundredThousandGivesTheExactStates() {
    Tube tube =
        riemann(400, DuctEnd.ABSORBING, USUAL, AIR.state(1, 0, 1000), AIR.state(1, 0, 0.01))
            .runTo(0.012);
    assertThat(tube.pressure(0.55)).isCloseTo(460.894, withinPercentage(1));
    assertThat(tube.velocity(0.55)).isCloseTo(19.5975, withinPercentage(1));
    assertThat(tube.density(0.55)).isCloseTo(0.57506, withinPercentage(1));
    assertThat(tube.density(0.765)).isCloseTo(5.99924, withinPercentage(2));
    assertThat(tube.front(230))
        .isCloseTo(0.5 + 0.012 * 19.5975 * 5.99924 / 4.99924, within(0.0025));
  }

  /** Above a speed of 3.74 the exact solution has a vacuum. */
  @ParameterizedTest
  @EnumSource(FluxCorrection.Method.class)
  void gasThatFliesApartStaysPositive(FluxCorrection.Method order) {
    for (double speed : new double[] {2, 5}) {
      Tube tube =
          riemann(
                  order == FluxCorrection.Method.LOW_ORDER ? 400 : 200,
                  DuctEnd.ABSORBING,
                  new FluxCorrection(order, 0.25, 3),
                  AIR.state(1, -speed, 0.4),
                  AIR.state(1, speed, 0.4))
              .runTo(0.3 / speed);
      assertThat(tube.physical()).isTrue();
      // Exactly 0.0019 and 0.
      assertThat(tube.pressure(0.5)).isLessThan(0.01);
      assertThat(tube.total(IdealGas.MASS)).isCloseTo(1 + tube.gained[0], within(1e-13));
    }
  }

  @Test
  void aRarefactionThroughTheSpeedOfSoundHasNoJump() {
    Tube tube =
        riemann(200, DuctEnd.ABSORBING, USUAL, AIR.state(1, 0.75, 1), AIR.state(0.125, 0, 0.1))
            .runTo(0.2);
    for (double x = 0.47; x < 0.53; x += 0.005) {
      double exact = (Math.sqrt(1.4) + 0.2 * 0.75 + (x - 0.5) / 0.2) / 1.2;
      assertThat(tube.velocity(x)).isCloseTo(exact, withinPercentage(2));
    }
  }

  @ParameterizedTest
  @EnumSource(FluxCorrection.Method.class)
  void soundLeavesThroughOpenEnds(FluxCorrection.Method order) {
    Tube tube =
        new Tube(
            100,
            1,
            DuctEnd.ABSORBING,
            DuctEnd.ABSORBING,
            new FluxCorrection(order, 0, 3),
            x -> AIR.state(1.4, 0, 1 + 1e-3 * Math.exp(-100 * (x - 0.5) * (x - 0.5))));
    tube.runTo(1.2);
    for (int node = 0; node <= 100; node++) {
      assertThat(tube.pressure(node / 100.0)).isCloseTo(1, within(1e-5));
    }
  }

  private static double driftError(int elements) {
    Tube tube =
        new Tube(
            elements,
            1,
            DuctEnd.PERIODIC,
            DuctEnd.PERIODIC,
            new FluxCorrection(FluxCorrection.Method.HIGH_ORDER, 0, 3),
            x -> AIR.state(1 + 0.2 * Math.sin(2 * Math.PI * x), 1, 1));
    double[] start = tube.states;
    tube.runTo(1);
    double error = 0;
    for (int i = 0; i < start.length; i++) {
      error = Math.max(error, Math.abs(tube.states[i] - start[i]));
    }
    return error;
  }

  @Test
  void aDriftingDensityWaveIsOfThirdOrder() {
    assertThat(Math.log(driftError(40) / driftError(80)) / Math.log(2)).isCloseTo(3, within(0.15));
  }
}

package couplet.acoustics.euler;

import static couplet.acoustics.euler.Tube.AIR;
import static couplet.acoustics.euler.Tube.USUAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Gas between ends that move as they are told. */
class MovingMeshTest {
  @ParameterizedTest
  @EnumSource(FluxCorrection.Method.class)
  void uniformGasDoesNotNoticeTheMeshMove(FluxCorrection.Method order) {
    Tube tube =
        new Tube(
            20,
            1,
            DuctEnd.ABSORBING,
            DuctEnd.ABSORBING,
            new FluxCorrection(order, 0.25, 3),
            x -> AIR.state(2, 0.3, 5));
    tube.left = t -> 0.3 * Math.sin(7 * t);
    tube.right = t -> 0.4 * Math.sin(3 * t);
    tube.runTo(1);
    for (int node = 0; node <= 20; node++) {
      assertThat(tube.density(tube.position(node))).isCloseTo(2, within(1e-12));
      assertThat(tube.velocity(tube.position(node))).isCloseTo(0.3, within(1e-12));
      assertThat(tube.pressure(tube.position(node))).isCloseTo(5, within(1e-12));
    }
  }

  @Test
  void aShockTubeInFlightGivesWhatOneAtRestDoes() {
    Tube resting =
        new Tube(40, 1, DuctEnd.WALL, DuctEnd.WALL, USUAL, x -> AIR.state(1, 0, x < 0.5 ? 1 : 0.1));
    Tube flying =
        new Tube(40, 1, DuctEnd.WALL, DuctEnd.WALL, USUAL, x -> AIR.state(1, 3, x < 0.5 ? 1 : 0.1));
    flying.left = t -> 3 * t;
    flying.right = t -> 3 * t;
    resting.runTo(1);
    flying.runTo(1);
    for (int node = 0; node <= 40; node++) {
      assertThat(flying.pressure(flying.position(node)))
          .isCloseTo(resting.pressure(resting.position(node)), within(1e-9));
    }
  }

  @Test
  void slowCompressionIsAdiabatic() {
    Tube tube = new Tube(10, 1, DuctEnd.WALL, DuctEnd.WALL, USUAL, x -> AIR.state(1, 0, 1));
    tube.left = t -> 0.25 * Math.pow(Math.sin(Math.PI * t / 80), 2);
    tube.right = t -> -0.5 * Math.pow(Math.sin(Math.PI * t / 80), 2);
    tube.runTo(40);
    assertThat(tube.pressure(0.375)).isCloseTo(Math.pow(4, 1.4), withinPercentage(0.2));
    assertThat(tube.density(0.375)).isCloseTo(4, withinPercentage(0.2));
  }

  @Test
  void aPistonThatStartsAtOnceDrivesTheShockOfRankineAndHugoniot() {
    Tube tube = new Tube(100, 1, DuctEnd.WALL, DuctEnd.ABSORBING, USUAL, x -> AIR.state(1.4, 0, 1));
    tube.left = t -> 2 * t;
    double speed = 1.2 + Math.sqrt(1.2 * 1.2 + 1);
    double pressure = 1 + 1.4 * speed * 2;
    tube.runTo(0.3);
    assertThat(tube.pressure(0.6)).isCloseTo(pressure, withinPercentage(0.5));
    assertThat(tube.front(pressure / 2)).isCloseTo(0.3 * speed, within(0.004));
    assertThat(tube.gained[IdealGas.ENERGY]).isCloseTo(pressure * 0.6, withinPercentage(1));
  }

  @Property(tries = 60, seed = "1994")
  void roughGasStaysPositiveAndKeepsItsBalances(
      @ForAll long seed, @ForAll FluxCorrection.Method order) {
    Random random = new Random(seed);
    double[][] pieces = new double[7][];
    for (int piece = 0; piece < pieces.length; piece++) {
      pieces[piece] =
          AIR.state(
              Math.pow(10, -4 * random.nextDouble()),
              10 * random.nextGaussian(),
              Math.pow(10, -6 * random.nextDouble()));
    }
    Tube tube =
        new Tube(
            24,
            1,
            DuctEnd.WALL,
            random.nextBoolean() ? DuctEnd.WALL : DuctEnd.ABSORBING,
            new FluxCorrection(order, random.nextDouble(), random.nextInt(5)),
            x -> pieces[(int) (6.5 * x)]);
    double speed = 6 * random.nextDouble() - 3;
    tube.left = t -> speed * t;
    tube.courant = 0.9;
    double[] before = {tube.total(0), tube.total(1), tube.total(2)};
    tube.runTo(0.05);
    assertThat(tube.physical()).isTrue();
    for (int k = 0; k < before.length; k++) {
      assertThat(tube.total(k) - before[k])
          .isCloseTo(tube.gained[k], within(1e-12 * (1 + before[IdealGas.ENERGY])));
    }
  }
}

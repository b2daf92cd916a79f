package couplet.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Workers;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class NewtonTest {
  /** Its root is at 1. Beyond the hump at 2, Newton's method moves away from it. */
  private static final class Wavy implements NonlinearSystem {
    private double at;
    private double slope;

    @Override
    public int[] fields() {
      return new int[] {0, 1};
    }

    @Override
    public double[] residual(double[] unknowns) {
      at = unknowns[0] - 1;
      if (at > 100) {
        throw new NewtonFailure("a cell is inverted.");
      }
      return new double[] {at / (1 + at * at)};
    }

    @Override
    public double factor(boolean whole) {
      slope = (1 - at * at) / Math.pow(1 + at * at, 2);
      return 1;
    }

    @Override
    public boolean exact() {
      return false;
    }

    @Override
    public double[] solve(double[] residual) {
      return new double[] {residual[0] / slope};
    }

    @Override
    public double[] termSizes(double[] unknowns) {
      return new double[] {Math.abs(slope * unknowns[0])};
    }

    @Override
    public Optional<double[]> present() {
      return Optional.of(new double[] {1.3});
    }
  }

  @Property(seed = "1", tries = 30)
  void aWildGuessGivesWayToThePresentState(
      @ForAll @DoubleRange(min = 2.5, max = 200) double guess) {
    Newton.Root root =
        new Newton(new Wavy(), 1000, Workers.SERIAL).solve(new double[] {guess}, 1e-10, true, 0.1);

    assertThat(root.unknowns()[0]).isCloseTo(1, within(1e-9));
  }
}

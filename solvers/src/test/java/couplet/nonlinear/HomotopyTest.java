package couplet.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class HomotopyTest {
  private double reached;

  /** Follows a path whose roots each take three corrections, and can be found only from so near. */
  private double follow(DoubleUnaryOperator reach, int mostCorrections, boolean steady) {
    Corrections corrections = new Corrections(mostCorrections, 1e-9);
    return Homotopy.follow(
        new Homotopy.Equations<Double>() {
          @Override
          public void advance(double s, Homotopy.Stride stride) {
            boolean near = s - reached <= reach.applyAsDouble(reached);
            for (double size : new double[] {0.1, 0.01, near ? 1e-4 : 1}) {
              stride.add(new double[] {size}, new double[] {1});
            }
            reached = s;
          }

          @Override
          public Double finish() {
            if (1 - reached > reach.applyAsDouble(reached)) {
              throw corrections.stalled();
            }
            return reached;
          }
        },
        corrections,
        steady,
        new NewtonFailure("It was too far."));
  }

  @Test
  void shortStridesReachTheEnd() {
    assertThat(follow(s -> 0.05, 1000, false)).isEqualTo(1);
  }

  @Test
  void aStepInTimeThatNeedsTinyStridesIsGivenUp() {
    assertThatThrownBy(() -> follow(s -> 1e-6 + s, 1000, false)).hasMessage("It was too far.");
  }

  @Test
  void aSteadyLoadMayStartTiny() {
    assertThat(follow(s -> 1e-6 + s, 1000, true)).isEqualTo(1);
  }

  @Test
  void aStepInTimeIsGivenUpWhenTheCorrectionsRunOut() {
    assertThatThrownBy(() -> follow(s -> 0.05, 10, false)).hasMessage("It was too far.");
  }

  @Test
  void onlyALimitThatAKeySetsIsNamed() {
    Corrections few = new Corrections(1, 1e-9);
    few.add(1);
    Corrections unused = new Corrections(2, 1e-9);
    unused.add(1);

    assertThat(few.unconverged()).hasMessageContaining("Raise coupling.max-iterations");
    assertThat(unused.unconverged()).hasMessageNotContaining("max-iterations");
  }

  @Test
  void eachSteadyStrideHasCorrectionsOfItsOwn() {
    assertThat(follow(s -> 0.05, 10, true)).isEqualTo(1);
  }

  @Test
  void aSteadyPathThatEndsSaysWhereAndWhatToDo() {
    assertThatThrownBy(() -> follow(s -> 0.6 - s, 1000, true))
        .hasMessageContaining("Stepping the load got 59.")
        .hasMessageContaining("run it in time");
  }
}

package couplet.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class HomotopyTest {
  private double reached;

  /** Follows a path whose roots each take a correction, and can be found only from so near. */
  private Optional<Double> accuracyAtTheEnd(double reach, int mostCorrections) {
    Corrections corrections = new Corrections(mostCorrections, 1e-9);
    return Homotopy.follow(
        (s, accuracy) -> {
          corrections.add(1);
          if (s - reached > reach) {
            throw corrections.stalled();
          }
          reached = s;
          return accuracy;
        },
        corrections);
  }

  @Test
  void shortStridesReachTheEndWithTheFullAccuracy() {
    assertThat(accuracyAtTheEnd(0.05, 1000)).contains(1e-9);
    assertThat(reached).isEqualTo(1);
  }

  @Test
  void aPathThatNeedsTinyStridesIsGivenUp() {
    assertThat(accuracyAtTheEnd(1e-3, 1000)).isEmpty();
  }

  @Test
  void aPathIsGivenUpWhenTheCorrectionsRunOut() {
    assertThat(accuracyAtTheEnd(0.05, 10)).isEmpty();
  }
}

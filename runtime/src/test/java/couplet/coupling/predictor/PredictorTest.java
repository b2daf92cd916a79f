package couplet.coupling.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PredictorTest {
  @Property(seed = "2", tries = 200)
  void polynomialOfItsDegreeIsExactOnUnevenSteps(
      @ForAll @IntRange(min = 0, max = 4) int degree, @ForAll long seed) {
    Random random = new Random(seed);
    double[] coefficients = random.doubles(degree + 1, -1, 1).toArray();
    DoubleUnaryOperator exact =
        time -> Arrays.stream(coefficients).reduce(0, (sum, next) -> sum * time + next);
    Predictor predictor = new PolynomialPredictor(degree);
    List<Sample> history = new ArrayList<>();
    double time = 0;
    while (history.size() < predictor.depth()) {
      history.add(0, new Sample(time, new double[] {exact.applyAsDouble(time)}));
      time += 0.05 + 0.3 * random.nextDouble();
    }
    assertThat(predictor.predict(history, time)[0])
        .isCloseTo(exact.applyAsDouble(time), within(1e-10));
  }

  @Test
  void velocityPredictorFollowsTheRateOrElseTheLastStep() {
    List<Sample> history =
        List.of(new Sample(3, new double[] {5}), new Sample(1, new double[] {1}));
    assertThat(new VelocityPredictor(0.5).predict(history, new double[] {10}, 4))
        .containsExactly(10);
    assertThat(new VelocityPredictor(0.5).predict(history, 4)).containsExactly(6);
  }
}

package couplet.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RankingTest {
  private static Row row(String name, Status status, long calls, double seconds) {
    return new Row(
        Strategy.named(name), status, "", Optional.of(new Row.Cost(1, calls, seconds, 0)));
  }

  @Test
  void timeDecidesUnlessItIsCloseAndAccuracyComesFirst() {
    List<Row> rows =
        List.of(
            row("wrong", Status.INACCURATE, 1, 0.1),
            row("slow", Status.ACCURATE, 5, 2),
            row("fast", Status.ACCURATE, 90, 1),
            row("thrifty", Status.ACCURATE, 50, 1.05));
    assertThat(Row.ranked(rows).stream().map(row -> row.strategy().name()))
        .containsExactly("thrifty", "fast", "slow", "wrong");
  }

  @Test
  void aVectorIsMeasuredAsAWholeAtTheCoarserTimes() {
    Map<String, double[]> reference =
        Map.of(
            "time",
            new double[] {0, 2},
            "tip.x",
            new double[] {0, 1e-17},
            "tip.y",
            new double[] {0, 4});
    Map<String, double[]> run =
        Map.of(
            "time",
            new double[] {0, 1, 2},
            "tip.x",
            new double[] {0, 0, 1e-15},
            "tip.y",
            new double[] {0, 9, 5});
    assertThat(Difference.of(run, reference)).isEqualTo(0.25);
  }

  @Test
  void neitherNanNorAnEarlyEndIsAccurate() {
    Map<String, double[]> reference = Map.of("time", new double[] {0, 1}, "p", new double[] {1, 1});
    assertThat(
            Difference.of(
                Map.of("time", new double[] {0, 1}, "p", new double[] {Double.NaN, 1}), reference))
        .isInfinite();
    assertThat(
            Difference.of(
                Map.of("time", new double[] {0, 0.5}, "p", new double[] {1, 1}), reference))
        .isInfinite();
  }
}

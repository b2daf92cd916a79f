package couplet.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ReductionTest {
  @Property(seed = "7", tries = 25)
  void aLongHistoryKeepsItsEndsAndPeaksInBoundedSize(
      @ForAll @IntRange(min = 1, max = 1_000_000) int count) {
    double[] values = new Random(count).doubles(count).toArray();
    Envelope envelope = new Envelope(1);
    for (int i = 0; i < count; i++) {
      envelope.add(i, values[i]);
    }

    JsonObject json = envelope.json("noise");
    double[] x = new Gson().fromJson(json.get("x"), double[].class);
    double[] y = new Gson().fromJson(json.get("y"), double[].class);

    assertThat(x).isSorted().startsWith(0).endsWith(count - 1);
    assertThat(x.length).isBetween(Math.min(count, 2048), 4098);
    assertThat(y)
        .isEqualTo(Arrays.stream(x).map(time -> values[(int) time]).toArray())
        .contains(
            Arrays.stream(values).min().orElseThrow(), Arrays.stream(values).max().orElseThrow());
  }

  @Property(seed = "7", tries = 100)
  void chosenFramesAreDistinctAndEndWithTheLast(
      @ForAll @IntRange(min = 1, max = 500) int written,
      @ForAll @IntRange(min = 1, max = Films.MOST_FRAMES) int most) {
    List<Double> times = IntStream.range(0, written).mapToObj(i -> (double) i).toList();
    assertThat(Films.spread(times, most))
        .hasSize(Math.min(written, most))
        .isSorted()
        .doesNotHaveDuplicates()
        .endsWith(written - 1.0);
  }
}

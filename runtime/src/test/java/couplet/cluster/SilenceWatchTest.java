package couplet.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SilenceWatchTest {
  /** Akka's detector takes 2 s to speak up, and there are ten looks a second. */
  @Property(seed = "6", tries = 50)
  void onlyAnUnbrokenSilenceOfTheWholeTimeoutExpires(
      @ForAll @IntRange(min = 3, max = 100) int seconds) {
    SilenceWatch silence = new SilenceWatch(Duration.ofSeconds(seconds));
    int looks = 10 * (seconds - 2);

    assertThat(IntStream.range(0, looks).noneMatch(look -> silence.expired(false))).isTrue();
    assertThat(silence.expired(true)).isFalse();
    assertThat(IntStream.range(0, looks).noneMatch(look -> silence.expired(false))).isTrue();
    assertThat(silence.expired(false)).isTrue();
  }
}

package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.InputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class BadInputTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      couplng.tolerance | 1 | Did you mean "coupling"?
      participants.a.pionts | 1 | Did you mean "points"?
      participants.a.type | cpy | Did you mean "copy"?
      participants | null | no participants
      participants."a/b".type | copy | only letters
      participants.a.moves | nobody | no participant "nobody"
      participants.a.data | gone.txt | "gone.txt" does not exist
      participants.a.points | [0, 1] | target has 2
      participants.a.points | 0.5 | no partner
      interfaces.a-b.to.participant | a | the same participant
      interfaces.a-b.to.field | force | takes conservative data
      interfaces.a-b.to.field | absent | has no input "absent"
      interfaces.a-b.mapping | magic | matching
      interfaces.again | ${interfaces.a-b} | already joined
      interfaces.more | ${interfaces.a-b} { from.field = z } | already fed
      coupling.order | [a, a] | every participant once
      coupling.accelerator.type | fast | iqn-ils
      time | null | time.steady = true
      time.step | 0 | must be above 0
      time.step | 1 + x | only on t
      time..step | 1 | not a key
      time.end | ${PATH} | environment is not read
      probes.time | { participant = a, field = value } | Rename it
      probes.x.participant | c | participants are: a, b
      probes.x.field | speed | probe "x"
      """)
  void mistakeIsRefusedBeforeAnyFileIsTouched(
      String key, String value, String words, @TempDir Path folder) {
    Path out = folder.resolve("out");
    assertThatThrownBy(() -> Toy.loop(call -> call.out(1)).set(key, value).out(out).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words)
        .hasMessageMatching("(?s)(--set|scenario.conf).*");
    assertThat(out).doesNotExist();
  }

  @Test
  void orderAgainstAOneWayExchangeIsRefused() {
    assertThatThrownBy(
            () ->
                Toy.loop(call -> call.out(1))
                    .set("interfaces.b-a", "null")
                    .set("coupling.order", "[b, a]")
                    .run())
        .hasMessageContaining("Put the sender first");
  }
}

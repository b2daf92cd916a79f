package couplet.promises;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.scenario.KeyTopic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every scenario key keeps its place, its values, its unit and its default. */
class KeysTest {
  private static final String CHOICE = "one of: ";

  /** A participant type of the tests, not of the product. */
  private static final String TEST_TYPE = "test-ramp";

  @Test
  void keysAreThePinnedOnes() throws IOException {
    List<String> lines = new ArrayList<>();
    for (KeyTopic topic : KeyTopic.all()) {
      if (!topic.name().equals(TEST_TYPE)) {
        lines.add(topic.name());
        topic.byPath().forEach((path, key) -> describe(topic.name() + " " + path, key, lines));
      }
    }
    Pin.check("keys.txt", lines);
  }

  /** Each word of a choice has a line of its own, so that words can be added. */
  private static void describe(String place, Key<?> key, List<String> lines) {
    boolean choice = key.description().startsWith(CHOICE);
    if (choice) {
      Arrays.stream(key.description().substring(CHOICE.length()).split(", "))
          .forEach(word -> lines.add(place + " = " + word));
    }
    lines.add(
        place
            + ": "
            + (choice ? "a choice" : key.description())
            + (key.unit().isEmpty() ? "" : "; in " + key.unit())
            + (key.isRequired() ? "; required" : "")
            + key.firstDefault().map(value -> "; by default " + show(value)).orElse(""));
    if (!key.firstDefault().equals(key.defaultValue())) {
      lines.add(
          place
              + ": since defaults = 2, by default "
              + key.defaultValue().map(KeysTest::show).orElse("automatic"));
    }
  }

  private static String show(Object value) {
    if (value instanceof Expression constant) {
      return String.valueOf(constant.at(0, 0, 0, 0));
    }
    return value instanceof double[] numbers ? Arrays.toString(numbers) : value.toString();
  }
}

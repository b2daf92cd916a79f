package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.builtin.Builtins;
import couplet.participant.Key;
import couplet.scenario.KeyTopic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyPageTest {
  /** Ratios, shares and exponents, and values in the unit of whatever they are used for. */
  private static final List<String> WITHOUT_UNIT =
      List.of(
          ("time-origin upwinding obstacle backflow-stabilisation parameters scale grading velocity-share tolerance absolute relative relative-to-first forcing safety max-growth max-shrink averaging "
                  + "adiabatic-index nonlinearity damping-exponent expect range accuracy budget time-tolerance spectral-radius old-rate-weight beta gamma stiffening direction poissons-ratio max-gap relaxation filter-tolerance")
              .split(" ", -1));

  /** Without the types that only tests have. */
  private static List<KeyTopic> topics() {
    return KeyTopic.all().stream()
        .filter(topic -> !topic.name().equals(new RampType().name()))
        .toList();
  }

  @Test
  void theCommittedPageIsCurrent() throws IOException {
    assertThat(Files.readString(Path.of("../docs/scenario-keys.md")))
        .withFailMessage(
            "The key reference is stale. Renew it with: ./couplet keys --markdown > docs/scenario-keys.md")
        .isEqualToNormalizingNewlines(KeyPage.markdown(topics()));
  }

  @Test
  void everyKeyIsDescribedAndEveryQuantityHasAUnit() {
    for (KeyTopic topic : topics()) {
      topic
          .byPath()
          .forEach(
              (path, key) -> {
                assertThat(key.doc())
                    .as("the description of %s in %s", path, topic.name())
                    .isNotBlank();
                if (key.description().matches("(?!.*whole).*(number|expression).*")
                    && !WITHOUT_UNIT.contains(key.name())) {
                  assertThat(key.unit())
                      .as("the unit of %s in %s", path, topic.name())
                      .isNotBlank();
                }
              });
    }
  }

  @Test
  void repeatedKeysAreReferredToAndATopicWithoutKeysHasNoSection() {
    List<Key<?>> sides =
        Stream.of("a", "b", "c")
            .<Key<?>>map(name -> Key.positive(name).unit("m").doc("A side."))
            .toList();
    Key<?> box = Key.group("box", sides).doc("One.");

    assertThat(
            KeyPage.markdown(
                List.of(
                    new KeyTopic(
                        "Shapes",
                        "first",
                        "Here.",
                        List.of(box, Key.named("boxes", sides).doc("More."))),
                    new KeyTopic("Shapes", "second", "There.", List.of(box)),
                    new KeyTopic("Shapes", "third", "Nowhere.", List.of()))))
        .containsOnlyOnce("| `box.a` | number > 0, in m |  | A side. |")
        .contains(
            "| `boxes` | named blocks |  | More. It has the keys of `box`. |",
            "There. It has these keys of [first](#first): `box`.",
            "third (no keys)")
        .doesNotContain("boxes.NAME", "### third");
  }

  @Test
  void aTypeOnTheClassPathIsATopic() {
    assertThat(Outcome.of(Builtins.packaged(), "keys", new RampType().name()).out())
        .contains(new RampType().keys().get(0).name() + ": ");
  }
}

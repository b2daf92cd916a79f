package couplet.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import couplet.participant.InputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Scenarios as editors and word processors save them. */
class SavedScenariosTest {
  private static final String CLEAN =
      """
      # The "first" try {
      débit { size = -2.5, text = "a * b", list = [1, -2] }
      copy = ${débit} { size = 3 }
      corners = a b c
      more += ${copy.size}
      """;

  private static Config read(byte[] bytes) {
    return HoconReader.read(
        new ScenarioSource("main.conf", path -> bytes, Optional.empty()), List.of());
  }

  private static Config read(String text) {
    return read(text.getBytes(UTF_8));
  }

  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static byte[] spelt(Random random) {
    String encoding = any(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
    String text =
        CLEAN
            .replace("\n", any(random, "\n", "\r\n", "\r"))
            .replace(" ", any(random, " ", "\u00a0"))
            .replace("-", any(random, "-", "\u2013"))
            .replaceAll("\"(.*?)\"", any(random, "$0", "“$1”", "„$1“", "\"$1”"));
    if (encoding.startsWith("UTF")) {
      text = any(random, "", "\ufeff") + text.replace("é", any(random, "é", "e\u0301"));
    }
    return text.getBytes(Charset.forName(encoding));
  }

  @Property(seed = "7", tries = 200)
  void everySpellingIsTheSameScenario(@ForAll long seed) {
    Config config = read(spelt(new Random(seed)));
    assertThat(config).isEqualTo(read(CLEAN));
    assertThat(config.getIntList("copy.list")).containsExactly(1, -2);
  }

  @Property(seed = "8", tries = 1000)
  void damagedBytesGiveAScenarioOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = spelt(random);
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextBoolean() ? random.nextInt() : "\"\\{}[$.\n#".charAt(random.nextInt(9)));
    }
    try {
      assertThat(read(bytes).isResolved()).isTrue();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining("main.conf");
    }
  }

  @Test
  void backslashesInAPathAreNoEscapes() {
    for (String path : List.of("data\\table.csv", "C:\\Users\\me\\new", "\\\\host\\r\\n.msh")) {
      assertThat(read("a = \"" + path + "\"").getString("a")).isEqualTo(path);
    }
    assertThat(read("a = \"data\\\\table.csv\"").getString("a")).isEqualTo("data\\table.csv");
    assertThat(read("a = \"one\\ntwo “2”\"").getString("a")).isEqualTo("one\ntwo “2”");
  }

  @Test
  void aDecimalCommaIsNamed() {
    assertThatThrownBy(() -> read("a = 1\nstep = 0,02\nb = 2"))
        .hasMessageStartingWith("main.conf:2: 0,02 has a comma");
  }

  @Test
  void aKeyWithoutAValueIsNamed() {
    assertThatThrownBy(() -> read("a =\nb { c = 2 }"))
        .hasMessageStartingWith("main.conf:2:")
        .hasMessageContaining("may lack its value");
  }

  @Test
  void manyAdditionsToAListAreNoBlowUp() {
    assertThat(read("a = []\n" + "a += 1\n".repeat(60)).getIntList("a")).hasSize(60);
  }
}

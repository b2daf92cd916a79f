package couplet.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import couplet.participant.InputException;
import couplet.participant.InputFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HoconReaderTest {
  private static Config read(Map<String, String> files, String... overrides) {
    InputFiles source =
        path ->
            Optional.ofNullable(files.get(path))
                .orElseThrow(() -> new NoSuchFileException(path))
                .getBytes(StandardCharsets.UTF_8);
    return HoconReader.read(
        new ScenarioSource("main.conf", source, Optional.empty()), List.of(overrides));
  }

  @Test
  void includeIsRelativeToItsOwnFileAndSeesOverrides() {
    Config config =
        read(
            Map.of(
                "main.conf",
                "include \"parts/a.conf\"\nsize = 1",
                "parts/a.conf",
                "include file(\"b.conf\")",
                "parts/b.conf",
                "copy = ${size}"),
            "size=2");
    assertThat(config.getInt("copy")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      include "gone.conf" | "gone.conf" does not exist
      include "main.conf" | main.conf -> main.conf
      include url("file:///no/such/file.conf") | local files only
      include "file:///no/such/file.conf" | local files only
      include classpath("reference.conf") | local files only
      b = ${java.version} | java.version
      b = ] | ']'
      """)
  void mistakeNamesItsLine(String line, String words) {
    assertThatThrownBy(() -> read(Map.of("main.conf", "a = 1\n" + line)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("main.conf:2: ")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2 * U^2", "max(t, 1)", "../a b/c#1.msh", "1e+3 * t", "t < 1", ""})
  void overrideThatIsNoHoconIsAString(String value) {
    assertThat(read(Map.of("main.conf", ""), "a.b=" + value).getString("a.b")).isEqualTo(value);
  }

  @Test
  void missingScenarioIsNamed() {
    assertThatThrownBy(() -> read(Map.of())).hasMessageContaining("\"main.conf\" does not exist");
  }
}

package couplet.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import couplet.text.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
  private static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("Mass per volume.").required();
  private static final Key<Integer> LAYERS = Key.count("layers", 1).orElse(3);
  private static final Key<Settings> MATERIAL = Key.group("material", List.of(DENSITY, LAYERS));

  @Test
  void valuesAreReadAsTheirKinds() {
    Settings settings =
        Settings.parse(
            """
            parameters { U = 2, half = "U / 4", ramp = "half * t" }
            density = "1e3 * half", layers = "2 * U", lumped = on
            on = [inlet, 12], one = 007, at = [0.5, U], velocity = [ramp, free, 1]
            weights { b = 2, a = half }, corners = [[0, 1], [2, 3]]
            """);
    assertThat(settings.get(DENSITY)).isEqualTo(500);
    assertThat(settings.get(LAYERS)).isEqualTo(4);
    assertThat(settings.get(Key.flag("lumped"))).isTrue();
    assertThat(settings.get(Key.names("on"))).containsExactly("inlet", "12");
    assertThat(settings.get(Key.names("one"))).containsExactly("007");
    assertThat(settings.get(Key.numbers("at"))).containsExactly(0.5, 2);
    assertThat(settings.get(Key.vector("velocity")))
        .map(entry -> entry.map(value -> value.at(0, 0, 0, 6)))
        .containsExactly(Optional.of(3.0), Optional.empty(), Optional.of(1.0));
    assertThat(settings.get(Key.each("weights", Key.number("weight"))))
        .containsExactly(Map.entry("a", 0.5), Map.entry("b", 2.0));
    assertThat(settings.get(Key.listOf("corners", Key.numbers("corner"))).get(1))
        .containsExactly(2, 3);
  }

  @Test
  void absentKeysGiveTheirDefaults() {
    Settings settings = Settings.parse("layers = null");
    assertThat(settings.has(LAYERS)).isFalse();
    assertThat(settings.find(LAYERS)).isEmpty();
    assertThat(settings.get(MATERIAL).get(LAYERS)).isEqualTo(3);
    assertThat(settings.get(Key.named("parts", List.of(DENSITY)))).isEmpty();
    assertThat(settings.get(Key.list("parts", List.of(DENSITY)))).isEmpty();
    assertThat(settings.problems(List.of(MATERIAL))).isEmpty();
  }

  @Test
  void aMissingKeyIsNamedWithItsMeaningAndUnit() {
    assertThatThrownBy(() -> Settings.parse("\nmaterial {}").get(MATERIAL).get(DENSITY))
        .isInstanceOf(InputException.class)
        .hasMessage(
            "settings:2: material is missing the key \"density\".\n"
                + "It must be a number above 0, in kg/m^3. Mass per volume.");
  }

  static Stream<Arguments> badValues() {
    return Stream.of(
        Arguments.of(Key.positive("k"), "0", "k is 0, but it must be a number above 0."),
        Arguments.of(Key.nonNegative("k"), "\"1 - 3\"", "which is -2, but"),
        Arguments.of(Key.between("k", -1, 0.5), "0.5", "above -1 and below 0.5"),
        Arguments.of(Key.within("k", 0, 1), "1.01", "from 0 to 1"),
        Arguments.of(Key.number("k"), "\"2 * t\"", "does not depend on x, y, z or t"),
        Arguments.of(Key.number("k"), "\"1 / 0\"", "no finite value"),
        Arguments.of(Key.number("k"), "[1]", "must be a number"),
        Arguments.of(Key.number("k"), "true", "must be a number"),
        Arguments.of(Key.count("k", 1), "2.5", "whole number"),
        Arguments.of(Key.count("k", 1), "1e10", "whole number"),
        Arguments.of(Key.flag("k"), "1", "true or false"),
        Arguments.of(Key.choice("k", "aitken", "none"), "aitkin", "Did you mean \"aitken\"?"),
        Arguments.of(Key.vector("k"), "0", "must be a list"),
        Arguments.of(Key.vector("k"), "[0, null]", "k[1] is null"),
        Arguments.of(Key.block("k"), "3", "must be a block"));
  }

  @ParameterizedTest
  @MethodSource("badValues")
  void aBadValueIsRefusedWithItsRule(Key<?> key, String value, String message) {
    Settings settings = Settings.parse("k = " + value);
    assertThatThrownBy(() -> settings.get(key))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("settings:1: ")
        .hasMessageContaining(message);
    assertThatThrownBy(() -> settings.check(List.of(key))).hasMessageContaining(message);
  }

  @Test
  void allMistakesAreToldOnceAndInFileOrder() {
    Settings settings =
        Settings.parse(
            """
            parameters.rho = "1 +"
            parts.z.material.densty = 1
            parts.y.material { density = rho, layers = 0 }
            parts.x.material.layers = 2
            """);
    List<String> problems =
        settings.problems(
            List.of(Key.named("parts", List.of(MATERIAL)), SettingsAccess.PARAMETERS));
    assertThat(problems).hasSize(4);
    assertThat(problems.get(0)).startsWith("settings:1: parameters.rho is \"1 +\"");
    assertThat(problems.get(1)).startsWith("settings:2: ").contains("Did you mean \"density\"?");
    assertThat(problems.get(2)).startsWith("settings:3: parts.y.material.layers is 0");
    assertThat(problems.get(3)).startsWith("settings:4: parts.x.material is missing");
  }

  @Test
  void parametersMayNeitherFormACycleNorHideAVariable() {
    assertThatThrownBy(
            () -> Settings.parse("parameters { a = b, b = \"2 * a\" }, density = a").get(DENSITY))
        .hasMessageContaining("a -> b -> a");
    assertThatThrownBy(() -> Settings.parse("parameters.t = 0.01, density = t").get(DENSITY))
        .hasMessageContaining("\"t\" has the name of a built-in");
  }

  @Test
  void aParameterMayStartWithTheNameOfAFunction() {
    assertThat(
            Settings.parse("parameters { max_1 = 3, e = 2 }, density = \"max(max_1, 1e0) * e\"")
                .get(DENSITY))
        .isEqualTo(6);
  }

  @Test
  void originsSurviveOverrides(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("flag, long.conf");
    Files.writeString(file, "# A flag\nmaterial {\n density = 1\n layers = 2\n}\nmesh = gone.msh");
    Config override =
        ConfigFactory.parseString(
            "material.layers = 5", ConfigParseOptions.defaults().setOriginDescription("--set"));
    Settings root =
        SettingsAccess.root(
            override.withFallback(ConfigFactory.parseFile(file.toFile())),
            InputFiles.in(directory));
    Settings material = root.get(MATERIAL);
    assertThat(material.origin()).isEqualTo("flag, long.conf:2");
    assertThat(material.origin(DENSITY)).isEqualTo("flag, long.conf:3");
    assertThat(material.origin(LAYERS)).isEqualTo("--set");
    assertThatThrownBy(() -> root.get(Key.file("mesh")).bytes())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("flag, long.conf:6: the file \"gone.msh\" does not exist.");
  }

  @Test
  void hintsAreGivenOnlyForCloseNames() {
    List<String> known = List.of("inlet", "outlet", "noSlip", "dynamic-viscosity");
    assertThat(Spelling.hint("inlt", known)).isEqualTo("Did you mean \"inlet\"? ");
    assertThat(Spelling.hint("NOSLIP", known)).contains("noSlip");
    assertThat(Spelling.hint("viscosity", known)).contains("dynamic-viscosity");
    assertThat(Spelling.hint("wall", known)).isEmpty();
  }

  @Test
  void aSingleCountStandsForAListOfOne() {
    Key<List<Integer>> cells = Key.counts("cells", 1);
    assertThat(Settings.parse("cells = 20").get(cells)).containsExactly(20);
    assertThat(Settings.parse("cells = [2, 3]").get(cells)).containsExactly(2, 3);
    assertThatThrownBy(() -> Settings.parse("cells = 2.5").get(cells))
        .hasMessageContaining("a whole number of 1 or more");
  }
}

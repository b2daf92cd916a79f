package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.reference.References;
import couplet.run.Comparison;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.RunStart;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PackagedScenariosTest {
  private static Couplet open(String name) {
    return Builtins.packaged().scenario(name);
  }

  private static Stream<String> names(boolean isShort) throws IOException {
    return Builtins.packaged().names().stream()
        .filter(
            name ->
                isShort
                    == (open(name).read().references().duration() == References.Duration.SHORT));
  }

  static Stream<String> shortOnes() throws IOException {
    return names(true);
  }

  static Stream<String> longerOnes() throws IOException {
    return names(false);
  }

  /** The full check leaves this tag out, since it validates all of them afterwards. */
  @ParameterizedTest
  @MethodSource("shortOnes")
  @Tag("validation")
  void theShortOnesMeetTheirReferenceValuesWithoutAWarning(String name) {
    RunResult result = open(name).threads(1).run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.comparisons()).isNotEmpty().allMatch(Comparison::passed);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("longerOnes")
  @Tag("validation")
  void theLongerOnesReachTheirFirstStep(String name) {
    RunListener stop =
        new RunListener() {
          @Override
          public void started(RunStart start) {
            throw new CancellationException("built");
          }
        };
    assertThatThrownBy(open(name).threads(1).listener(stop)::run).hasMessageContaining("built");
  }

  @Test
  void eachHasReferenceValuesOfAStatedKindAndSource() throws IOException {
    for (String name : Builtins.packaged().names()) {
      Settings block = open(name).read().settings().get(References.KEY);
      List<Settings> values = block.get(Key.list("values", List.of()));
      assertThat(values).as(name).isNotEmpty();
      for (Key<String> key : List.of(Key.text("kind"), Key.text("source"))) {
        assertThat(block.has(key) || values.stream().allMatch(value -> value.has(key)))
            .as("%s gives each value a %s", name, key)
            .isTrue();
      }
    }
  }

  /** Each wall is made a thousand times as stiff, and stopped soon after its check. */
  @ParameterizedTest
  @CsvSource({
    "elastic-wall-2d, 19, wall.material.youngs-modulus, 5e5",
    "elastic-wall-3d, 19, wall.material.youngs-modulus, 5e5",
    "flapping-membranes, 0.6, vessel.materials.flaps.shear-modulus, 2e10"
  })
  @Tag("slow")
  void aRigidWallMissesItsDeflection(String name, double end, String modulus, double value) {
    RunResult result = open(name).set("time.end", end).set("participants." + modulus, value).run();
    assertThat(result.comparisons())
        .as(result.message())
        .filteredOn(one -> one.source().contains("cantilever"))
        .singleElement()
        .matches(one -> !one.passed() && Math.abs(one.measured()) < 0.1);
  }
}

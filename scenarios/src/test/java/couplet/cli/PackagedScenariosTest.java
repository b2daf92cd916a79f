package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.run.RunListener;
import couplet.run.RunStart;
import java.io.IOException;
import java.util.SortedSet;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackagedScenariosTest {
  static SortedSet<String> names() throws IOException {
    return Builtins.packaged().names();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "added-mass-piston",
        "cylinder-2d",
        "oscillator",
        "partitioned-heat",
        "porous-wall",
        "turek-hron-cfd1",
        "turek-hron-csm1",
        "turek-hron-csm2",
        "turek-hron-fsi1",
        "turek-hron-fsi1-nonmatching"
      })
  void theQuickOnesMeetTheirPublishedValues(String name) {
    Outcome outcome = Outcome.of(Builtins.packaged(), "validate", name);
    assertThat(outcome.code()).as(outcome.out() + outcome.err()).isZero();
  }

  @ParameterizedTest
  @MethodSource("names")
  void eachHasReferenceValuesAndReachesItsFirstStep(String name) {
    RunListener stop =
        new RunListener() {
          @Override
          public void started(RunStart start) {
            throw new CancellationException("built");
          }
        };
    Couplet scenario = Builtins.packaged().scenario(name);
    assertThat(scenario.read().references().isEmpty()).isFalse();
    assertThatThrownBy(scenario.listener(stop)::run).hasMessageContaining("built");
  }
}

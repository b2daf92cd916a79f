package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.NumericalException;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.run.RunResult;
import couplet.solid.SolidType;
import couplet.testkit.ForwardingParticipant;
import couplet.testkit.ParticipantContract;
import couplet.testkit.WrappedType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads that depend on t, in a sequence of steady solves. */
class ContinuationTest {
  private static final String RAMPS =
      """
      mesh.box { from = [0, 0], to = [1, 1], cells = [2, 2] }
      participants {
        bar {
          type = solid
          material { law = linear-elastic, density = 1000, youngs-modulus = 4, poissons-ratio = 0 }
          boundaries { left.displacement = [0, 0], right.traction = ["4 * (1 + t^2)", 0] }
        }
        fluid {
          type = navier-stokes, density = 10, dynamic-viscosity = 1
          boundaries {
            left.velocity = ["4 * (1 + t^2) * y * (1 - y)", 0], right.velocity = [free, 0]
            top.velocity = [0, 0], bottom.velocity = [0, 0]
          }
        }
        heat { type = transport, conductivity = 1, source = "2 * (1 + t^2)", boundaries.left.temperature = 0 }
      }
      coupling.tolerance = 1e-10
      time { continuation = true, step = 0.25, end = 1 }
      probes {
        tip { participant = bar, field = displacement, at = [1, 0.5] }
        drop { participant = fluid, field = pressure, at = [0.875, 0.5] }
        warm { participant = heat, field = temperature, at = [1, 0.5] }
      }
      """;

  private static void assertSteadyAt(RunResult run, double... parameters) {
    assertThat(run.probe("time")).as(run.message()).containsExactly(parameters);
    for (String column : List.of("tip.x", "drop", "warm")) {
      assertThat(run.probe(column))
          .as(column)
          .containsExactly(Arrays.stream(parameters).map(t -> 1 + t * t).toArray(), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "monolithic"})
  void everyRowIsTheSteadySolutionOfItsLoad(String scheme) {
    assertSteadyAt(Couplet.text(RAMPS).set("coupling.scheme", scheme).run(), 0, 0.25, 0.5, 0.75, 1);
  }

  @Test
  void failedIncrementIsHalved() {
    WrappedType timid =
        new WrappedType(
            new SolidType(),
            (setup, inner) ->
                new ForwardingParticipant(inner) {
                  @Override
                  public Map<String, List<Sample>> solve(
                      Step step, Map<String, Waveform> inputs, double accuracy) {
                    if (step.start() == 0.25 && step.end() == 0.5) {
                      throw new NumericalException("that is too far.");
                    }
                    return super.solve(step, inputs, accuracy);
                  }
                });
    Couplet scenario = Couplet.text(RAMPS).set("coupling.scheme", "implicit-serial").type(timid);
    assertSteadyAt(scenario.run(), 0, 0.25, 0.375, 0.5, 0.75, 1);
    assertThat(scenario.set("time.max-retries", 0).run().message())
        .contains("t = 0.25 to 0.5", "too far");
  }

  @Test
  void singleSteadySolveCanBeResumedAsAContinuation(@TempDir Path folder) {
    assertSteadyAt(Couplet.text(RAMPS).set("time.steady", true).out(folder).run(), 0);
    assertSteadyAt(Couplet.resume(folder).set("time.steady", false).run(), 0, 0.25, 0.5, 0.75, 1);
  }

  @Test
  void participantsKeepTheContract() {
    ParticipantContract.check(Couplet.text(RAMPS));
  }

  @Test
  void errorControlIsRefused() {
    assertThatThrownBy(Couplet.text(RAMPS).set("time.adaptive.tolerance", 1e-3)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no time error");
  }
}

package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fluid that only a coupled wall closes runs partitioned, and agrees with the monolithic run. */
class EnclosedFluidTest {
  private static final String DIAPHRAGM =
      """
      mesh {
        points { a0 = [0,0], b0 = [1,0], c0 = [1.05,0], d0 = [2,0], a1 = [0,1], b1 = [1,1], c1 = [1.05,1], d1 = [2,1] }
        blocks = [
          { region = water, corners = a0 b0 b1 a1, cells = [2,4] }, { region = skin, corners = b0 c0 c1 b1, cells = [1,4] }
          { region = water, corners = c0 d0 d1 c1, cells = [2,4] }
        ]
        boundaries { inlet = a0 a1, outlet = d0 d1, walls = [a0 b0, a1 b1, c0 d0, c1 d1], wet = [b0 b1, c0 c1], rim = [b0 c0, b1 c1] }
      }
      parameters.U = 0.05
      participants {
        water {
          type = navier-stokes, region = water, density = 1000, dynamic-viscosity = 1
          boundaries { inlet.velocity = ["U * t * 6 * y * (1 - y)", 0], walls.no-slip = true }
        }
        grid { type = mesh-motion, moves = water }
        skin { type = solid, region = skin, material { density = 1000, youngs-modulus = 1e6, poissons-ratio = 0.3 }, boundaries.rim.displacement = [0, 0] }
      }
      interfaces.wet { type = fluid-structure, fluid { participant = water, boundary = wet }, structure { participant = skin, boundary = wet } }
      time { step = 0.1, end = 0.8 }
      probes {
        p { participant = water, field = mean-pressure, on = inlet }
        d { participant = skin, field = displacement, at = [1, 0.5] }
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "implicit-serial |",
        "implicit-parallel |",
        "implicit-serial | participants.skin.material.youngs-modulus = 2e11",
        "implicit-parallel | participants.skin.material.youngs-modulus = 2e11",
        "implicit-serial | participants.water { element = equal-order, integrator = generalised-alpha }, participants.skin.degree = 1",
        "implicit-serial | participants.water { initial.pressure = 1e4, boundaries.outlet.pressure = 1e4 }",
        "implicit-serial | participants.water.boundaries.outlet.velocity = [\"U * t * 6 * y * (1 - y)\", 0]",
        "implicit-serial | time { step = 1e-4, end = 8e-4 }"
      })
  void agreesWithTheMonolithicRun(String scheme, String keys) {
    Couplet scenario = Couplet.text(DIAPHRAGM + (keys == null ? "" : keys)).threads(1);
    RunResult expected = scenario.set("coupling.scheme", "monolithic").run();
    RunResult found = scenario.set("coupling.scheme", scheme).run();
    assertThat(found.status()).as(found.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(found.warnings()).isEmpty();

    for (String column : List.of("p", "d.x")) {
      double peak = Arrays.stream(expected.probe(column)).map(Math::abs).max().orElseThrow();
      assertThat(found.probe(column)).containsExactly(expected.probe(column), within(1e-3 * peak));
    }
  }

  @Test
  void explicitSchemeIsRefused() {
    assertThatThrownBy(Couplet.text(DIAPHRAGM).set("coupling.scheme", "explicit-serial")::check)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("does not iterate");
  }

  @Test
  void resumesToTheSameValues(@TempDir Path folder) {
    Couplet scenario = Couplet.text(DIAPHRAGM).set("checkpoint.every", 2).threads(1);
    RunResult whole = scenario.set("time.end", 0.4).out(folder.resolve("whole")).run();
    scenario.set("time.end", 0.2).out(folder.resolve("half")).run();
    assertThat(
            Couplet.resume(folder.resolve("half")).set("time.end", 0.4).threads(1).run().probe("p"))
        .containsExactly(whole.probe("p"));
  }
}

package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.InputFiles;
import couplet.run.RunResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartFromTest {
  private static final String CHANNEL =
      """
      participants {
        fluid {
          type = navier-stokes, density = 1, dynamic-viscosity = 1
          mesh.box { from = [0, 0], to = [1, 1], cells = [3, 2] }
          boundaries { left.velocity = ["4 * y * (1 - y)", 0], top.velocity = [0, 0] }
        }
        grid { type = mesh-motion, moves = fluid }
        floor {
          type = solid
          mesh.box { from = [0, -1], to = [1, 0], cells = [3, 2] }
          material { density = 10, youngs-modulus = 500, poissons-ratio = 0.3 }
          boundaries { bottom.displacement = [0, 0], left.displacement = [0, 0] }
        }
        heat {
          type = transport, density = 1, heat-capacity = 1, conductivity = 1, source = 2
          mesh.box { from = [0, 0], to = [1, 1], cells = [2, 1] }
          boundaries.left.temperature = 1
        }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = bottom }
        structure { participant = floor, boundary = top }
      }
      coupling.tolerance = 1e-9
      time { step = 0.1, end = 0.3 }
      probes {
        sag { participant = floor, field = displacement, at = [0.5, 0] }
        force { participant = fluid, field = force, on = bottom }
        warm { participant = heat, field = temperature, at = [1, 0.5] }
      }
      """;

  @TempDir Path folder;

  private Couplet fromSteadyState() {
    return Couplet.text(CHANNEL, InputFiles.in(folder))
        .set("start-from", "\"checkpoints/step-000001.ckpt\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "monolithic"})
  void transientRunFromASteadyResultStaysThere(String scheme) {
    RunResult steady = Couplet.text(CHANNEL).set("time.steady", true).out(folder).run();
    RunResult next = fromSteadyState().set("coupling.scheme", scheme).run();
    assertThat(next.probe("time")).containsExactly(0, 0.1, 0.2, 0.3);
    for (String column : List.of("sag.y", "force.x", "force.y", "warm")) {
      for (double value : next.probe(column)) {
        assertThat(value).as(column).isCloseTo(steady.last(column), withinPercentage(1e-4));
      }
    }
  }

  @Test
  void anotherMeshOrAnotherKindOfFileIsRefused() {
    Couplet.text(CHANNEL).set("time.steady", true).out(folder).run();
    assertThatThrownBy(fromSteadyState().set("participants.heat.mesh.box.to", "[1, 2]")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"heat\" has another mesh");
    assertThatThrownBy(fromSteadyState().set("start-from", "probes.csv")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no usable checkpoint");
  }
}

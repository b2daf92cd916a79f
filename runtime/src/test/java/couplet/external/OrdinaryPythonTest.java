package couplet.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values as Python's users write them. */
@Tag("slow")
class OrdinaryPythonTest {
  /** Three points in a plane, each of which moves by its own position in every step. */
  private static final String MOVING =
      """
      %s
      class P(couplet.Participant):
          def __init__(self, setup): super().__init__({}, {"u": Port(Grid(2, X, cells=CELLS), 2)}, START)
          def solve(self, state, step, inputs, accuracy):
              die_once_in_step_6(step)
              return advance(state)
          def probe(self, state, probe): return read(state)
      couplet.run(P)
      """;

  private static final String LISTS =
      """
      X, CELLS = [(0, 0), (1, 2), (3, 4)], [(0, 1), (1, 2)]
      START = {"u": [[0, 0]] * 3, "n": 0}
      advance = lambda s: {"u": [[a + b for a, b in zip(u, x)] for u, x in zip(s["u"], X)], "n": s["n"] + 1}
      read = lambda s: (v for v in [*s["u"][2], s["n"]])
      """;

  private static final String ARRAYS =
      """
      import numpy as np
      X, CELLS = np.asfortranarray([[0, 0], [1, 2], [3, 4]]), np.array([[0, 1], [1, 2]])
      START = {"u": np.zeros((3, 2), np.float32), "n": np.zeros(1)}
      advance = lambda s: {"u": s["u"] + X, "n": 2 * s["n"] / 2 + 1}
      read = lambda s: np.append(s["u"][2, :], s["n"])
      """;

  private Scripts scripts;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    scripts = new Scripts(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {LISTS, ARRAYS})
  void rowsAndScalarsKeepTheirShapesThroughARecovery(String values) throws Exception {
    assumeTrue(
        values.equals(LISTS)
            || new ProcessBuilder(Programs.python(), "-c", "import numpy").start().waitFor() == 0);
    RunResult result = scripts.run(MOVING.formatted(values)).run();
    assertThat(result.message()).isEmpty();
    assertThat(result.recoveries()).isOne();
    assertThat(result.warnings()).isEmpty();
    assertThat(Stream.of("u.x", "u.y", "u.z").map(result::last)).containsExactly(30.0, 40.0, 10.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "X = [[0, 1, 3], [0, 2, 4]] | coordinates has the shape (2, 3), but needs a row of 2",
        "START = dict(u=[[0] * 3] * 2, n=0) | \"u\" has the shape (2, 3)",
        "START = dict(u=[[0, 0], [0]], n=0) | rows of one length",
        "advance = lambda s: None | solve must give the state as a dict, not None",
        "advance = lambda s: dict(v=1) | no entry for the output \"u\"",
      })
  void aMistakeIsNamedWithoutARestart(String change, String message) throws IOException {
    Couplet run = scripts.run(MOVING.formatted(LISTS + change)).set("probes", "null");
    assertThatThrownBy(run::run).isInstanceOf(InputException.class).hasMessageContaining(message);
    assertThat(scripts.notices()).isEmpty();
  }

  @Test
  void optionsReadLikeADict() throws IOException {
    String tell =
        """
        def build(setup):
            o = setup.options
            raise couplet.InputError([key in o for key in ("xs", "m", "m.e", "x")], o.numbers("xs"),
                                     {key: o[key] for key in sorted(o)}, o.get("z", 7))
        couplet.run(build)
        """;
    assertThatThrownBy(
            scripts
                    .run(tell)
                    .set(
                        "participants.p.options", "{ xs = [[1, 2], [3]], m.e = steel, on = false }")
                ::run)
        .hasMessageEndingWith(
            "([True, True, True, False], [1.0, 2.0, 3.0], {'m': {'e': 'steel'}, 'on': False, 'xs': [[1.0, 2.0], [3.0]]}, 7)");
  }
}

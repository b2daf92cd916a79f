package couplet.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.fem.Entries;
import couplet.linalg.Workers;
import couplet.participant.Expression;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpinesTest {
  private static final String BOX = "mesh.box { from = [0, 0], to = [1, 1], cells = [3, 2] }\n";

  private static Participant spines(String keys, String... walls) {
    Settings settings = Settings.parse("moves = grid, method = spines\n" + keys);
    List<PortRequest> ports = new ArrayList<>();
    ports.add(new PortRequest(Port.Direction.OUTPUT, MovedMesh.OUTPUT, List.of(), "test:1"));
    for (String wall : walls) {
      ports.add(new PortRequest(Port.Direction.INPUT, "displacement", List.of(wall), "test:1"));
    }
    Setup.Declaration declaration =
        new Setup.Declaration(settings, Optional.of(settings.get(Key.block("mesh"))));
    return new MotionType()
        .create(
            new Setup(
                "grid",
                new TreeMap<>(Map.of("grid", declaration)),
                ports,
                true,
                false,
                Workers.SERIAL));
  }

  /** The vector (f, 2 f) at each point. */
  private static double[] field(Grid grid, String formula) {
    Expression value = Expression.parse(formula);
    return IntStream.range(0, 2 * grid.pointCount())
        .mapToDouble(
            i -> (1 + i % 2) * value.at(grid.coordinate(i / 2, 0), grid.coordinate(i / 2, 1), 0, 0))
        .toArray();
  }

  private static void assertExtends(Participant spines, String formula) {
    Map<String, Waveform> inputs = new TreeMap<>();
    spines.ports().stream()
        .skip(1)
        .forEach(port -> inputs.put(port.name(), Waveform.constant(field(port.grid(), formula))));
    assertThat(Entries.of(spines.solve(Step.STEADY, inputs, 0), MovedMesh.OUTPUT).get(0).values())
        .containsExactly(field(spines.ports().get(0).grid(), formula), within(1e-12));
  }

  @Test
  void nodesMoveInProportionToTheirHeight() {
    assertExtends(spines(BOX, "top"), "y * sin(3 * x + 1)");
    assertExtends(spines(BOX, "left"), "(1 - x) * exp(y)");
  }

  @Test
  void nodesBetweenTwoWallsFollowBoth() {
    assertExtends(spines(BOX, "top", "bottom"), "y * sin(3 * x) + (1 - y) * cos(x)");
  }

  @Test
  void spinesCrossASkewedMeshAndLeaveTheRestInPlace() {
    String mesh =
        """
        direction = [0, 1]
        mesh {
          points { a = [0, 0], b = [1.7, 0], c = [2, 0], d = [2, 2], e = [1, 1.5], f = [0, 1] }
          blocks = [{ corners = a b e f, cells = [3, 3] }, { corners = b c d e, cells = [2, 3] }]
          boundaries.wall = f e
        }
        """;
    assertExtends(spines(mesh, "wall"), "max(0, x * (1 - x)) * y / (1 + x / 2)");
  }

  @Test
  void mistakesAreNamed() {
    Map.of(
            "direction = [0, 0]", "not both 0",
            "boundaries.left.slip = true", "take no boundaries",
            "mesh.box { from = [0, 0, 0], to = [1, 1, 1], cells = [1, 1, 1] }", "only 2D")
        .forEach(
            (keys, message) ->
                assertThatThrownBy(() -> spines(BOX + keys, "top"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }
}

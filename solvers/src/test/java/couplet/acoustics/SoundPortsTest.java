package couplet.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.acoustics.wave.WaveType;
import couplet.acoustics.westervelt.WesterveltType;
import couplet.fem.Entries;
import couplet.participant.InputException;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code wave} and {@code westervelt} have in common, on a line whose impedance is 3. */
class SoundPortsTest {
  private static final String LINE =
      "grid { from = [0], to = [1], cells = [200] }, density = 3, area = 2\n";

  private static March line(String type, String keys, PortRequest... ports) {
    return type.equals("wave")
        ? new March(new WaveType(), LINE + keys, ports)
        : new March(new WesterveltType(), LINE + "nonlinearity = 0\n" + keys, ports);
  }

  private static PortRequest port(Port.Direction direction, String field, String... on) {
    return new PortRequest(direction, field, List.of(on), "test");
  }

  /** The wall's velocity along x is -t^2, so it sends p = 3 t^2 into the medium. */
  @ParameterizedTest
  @ValueSource(strings = {"wave", "westervelt"})
  void aMovingWallFeelsTheImpedance(String type) {
    for (String field : List.of("velocity", "displacement")) {
      March march =
          line(
              type,
              "boundaries.right.type = wall",
              port(Port.Direction.INPUT, field, "right"),
              port(Port.Direction.OUTPUT, "force", "right"),
              port(Port.Direction.OUTPUT, "pressure", "right"),
              port(Port.Direction.OUTPUT, "pressure"));
      for (int k = 1; k <= 125; k++) {
        double value =
            field.equals("velocity")
                ? -Math.pow(0.004 * (k - 0.5), 2)
                : -Math.pow(0.004 * k, 3) / 3;
        march.step(0.004, Map.of(field + "@right", Waveform.constant(new double[] {value})));
      }
      Map<String, double[]> outputs = march.wave.initialOutputs();
      assertThat(outputs.get("pressure@right")).containsExactly(new double[] {0.75}, within(1e-3));
      assertThat(outputs.get("force@right")).containsExactly(new double[] {1.5}, within(2e-3));
      assertThat(Entries.of(outputs, "pressure")[150]).isCloseTo(0.1875, within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wave", "westervelt"})
  void onlyAWallTakesAnInput(String type) {
    assertThatThrownBy(
            () ->
                line(
                    type,
                    "boundaries.left.type = free",
                    port(Port.Direction.INPUT, "velocity", "left")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("already has a condition");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wave", "westervelt"})
  void aSavedArrayOfAnotherSizeIsRefused(String type) {
    Participant wave = line(type, "").wave;
    wave.save()
        .forEach(
            (name, values) -> {
              Map<String, double[]> state = new TreeMap<>(wave.save());
              state.put(name, new double[values.length + 1]);
              assertThatThrownBy(() -> wave.restore(state)).hasMessageContaining(name);
            });
  }
}

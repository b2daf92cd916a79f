package couplet.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.InputException;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class UniformGridTest {
  private final UniformGrid grid =
      UniformGrid.read(Settings.parse("grid { from = [-1, 1], to = [2, 3], cells = [6, 5] }"), 100);

  @Property(tries = 50, seed = "9")
  void interpolationIsExactUpToItsDegree(
      @ForAll @IntRange(min = 1, max = 5) int degree,
      @ForAll @DoubleRange(min = -1, max = 2) double x,
      @ForAll @DoubleRange(min = 1, max = 3) double y) {
    double[] field = new double[grid.nodeCount()];
    Arrays.setAll(
        field, node -> Math.pow(grid.coordinate(node, 0) * grid.coordinate(node, 1), degree));
    assertThat(grid.at(new double[] {x, y}, degree, InputException::new).of(field))
        .isCloseTo(Math.pow(x * y, degree), within(1e-9));
  }

  @Test
  void twoSidesShareTheirCornerAndKeepTheirAreas() {
    Surface surface = new Surface(grid, List.of(Side.RIGHT, Side.TOP), grid.sideAreas(1));
    double[] pressure = new double[grid.nodeCount()];
    Arrays.fill(pressure, 10);
    assertThat(surface.grid().pointCount()).isEqualTo(12);
    assertThat(surface.totalForce(pressure)).containsExactly(new double[] {20, 30}, within(1e-12));
  }

  @Test
  void whereTwoPressuresMeetTheFirstByNameHolds() {
    Settings settings =
        Settings.parse("boundaries { bottom.pressure = 1, left.pressure = 2, top.pressure = 3 }");
    double[] pressure = new double[grid.nodeCount()];
    new Boundary(settings, grid, grid.sideAreas(1)).hold(0, pressure);
    assertThat(pressure[0]).isEqualTo(1);
    assertThat(pressure[5 * 7]).isEqualTo(2);
  }
}

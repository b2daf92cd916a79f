package couplet.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.InputException;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class UniformGridTest {
  private final UniformGrid grid =
      new UniformGrid(new double[] {-1, 1}, new double[] {2, 3}, new int[] {6, 5});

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
    List<Side> sides = List.of(Side.RIGHT, Side.TOP);
    assertThat(grid.surface(sides).nodes()).hasSize(12);
    assertThat(Arrays.stream(grid.surface(sides).areas()).sum()).isCloseTo(5, within(1e-12));
    assertThat(Arrays.stream(grid.surface(sides, 1).areas()).sum())
        .isCloseTo(Math.PI * (9 - 1) + 2 * Math.PI * 3 * 3, within(1e-12));
  }
}

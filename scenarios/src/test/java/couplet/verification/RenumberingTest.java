package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Shape;
import couplet.run.RunResult;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The order of a mesh file's nodes and cells, and of the nodes within cells, changes no probe. */
class RenumberingTest {
  private static final String FLUID =
      """
      participants.fluid { type = navier-stokes, region = channel, density = 1, dynamic-viscosity = 0.1
        boundaries { left.velocity = ["4 * y * (1 - y)", 0 ZERO], right.pressure = 0.5, top.slip = true SIDES } }
      probes.velocity { participant = fluid, field = velocity, at = [1.3, 0.4 DEPTH] }
      probes.pressure { participant = fluid, field = pressure, at = [0.6, 0.7 DEPTH] }
      probes.force { participant = fluid, field = force, on = wet }
      probes.flow { participant = fluid, field = flow-rate, on = right }
      probes.shear { participant = fluid, field = wall-shear-stress, at = [0.9, 0 DEPTH] }
      """;
  private static final String SOLID =
      """
      participants.solid { type = solid, region = wall
        material { law = neo-hookean, density = 1, youngs-modulus = 300, poissons-ratio = 0.4 }
        boundaries.left.displacement = [0, 0 ZERO] }
      probes.sag { participant = solid, field = displacement, at = [1.7, -0.3 DEPTH] }
      probes.stress { participant = solid, field = von-mises, at = [0.4, -0.2 DEPTH] }
      """;
  private static final String HEAT =
      """
      participants.heat { type = transport, density = 1, heat-capacity = 1, conductivity = 0.05
        velocity = [1, "0.2 * x" ZERO], source = "x + y"
        boundaries { left.temperature = "y^2", top { film-coefficient = 2, ambient-temperature = 1 } } }
      probes.temperature { participant = heat, field = temperature, at = [1.3, 0.4 DEPTH] }
      probes.heat { participant = heat, field = heat-flow, on = left }
      """;
  private static final String RIGID = "participants.fluid.boundaries.wet.no-slip = true\n";
  private static final String LOADED = "participants.solid.boundaries.wet.pressure = \"0.3 * x\"\n";
  private static final String COUPLED =
      """
      participants.grid { type = mesh-motion, moves = fluid }
      interfaces.wet { type = fluid-structure
        fluid { participant = fluid, boundary = wet }, structure { participant = solid, boundary = wet } }
      time { step = 0.1, end = 0.2 }
      """;
  private static final String STEADY = "time.steady = true\n";

  /** A channel on a wall. The nodes inside are moved, so that no cell is a box. */
  private static LatticeFile mesh(Shape shape) {
    int across = shape.dimension() == 2 ? 4 : 2;
    return new LatticeFile(shape)
        .region("channel", new double[] {0, 0}, new double[] {2, 1}, across, 2)
        .region("wall", new double[] {0, -0.5}, new double[] {2, 0}, across, 1)
        .boundary("left", x -> x[0] == 0)
        .boundary("right", x -> x[0] == 2)
        .boundary("top", x -> x[1] == 1)
        .boundary("wet", x -> x[1] == 0)
        .boundary("sides", x -> shape.dimension() == 3 && x[2] == 0)
        .moved(
            x ->
                new double[] {
                  x[0] + 0.1 * x[0] * (2 - x[0]) * (x[1] * x[1] + x[2]),
                  x[1] + 0.2 * x[1] * (1 - x[1]) * x[0],
                  x[2]
                });
  }

  private static void check(Shape shape, String text, long seed) {
    boolean solid = shape.dimension() == 3;
    String scenario =
        text.replace(" ZERO", solid ? ", 0" : "")
                .replace(" DEPTH", solid ? ", 0.37" : "")
                .replace(" SIDES", solid ? ", sides.slip = true" : "")
            + "coupling.tolerance = 1e-10";
    LatticeFile mesh = mesh(shape);
    RunResult plain = LatticeFile.scenario(scenario, mesh.bytes()).run();
    RunResult shuffled = LatticeFile.scenario(scenario, mesh.shuffled(new Random(seed))).run();
    assertThat(plain.status()).as(plain.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(shuffled.status()).as(shuffled.message()).isEqualTo(RunResult.Status.COMPLETED);

    assertThat(plain.probes()).hasSizeGreaterThan(4);
    for (String column : plain.probes().keySet()) {
      String probe = column.replaceFirst("\\..*", "");
      double size =
          plain.probes().keySet().stream()
              .filter(other -> other.startsWith(probe))
              .mapToDouble(other -> Math.abs(plain.last(other)))
              .max()
              .orElseThrow();
      assertThat(shuffled.last(column))
          .as("%s on %s cells", column, shape)
          .isCloseTo(plain.last(column), within(1e-8 * size));
    }
  }

  private static void checkAll(Shape shape, long seed) {
    check(shape, FLUID + RIGID + STEADY, seed);
    check(shape, FLUID + RIGID + STEADY + "participants.fluid.element = equal-order\n", seed);
    check(shape, SOLID + LOADED + HEAT + STEADY, seed);
    check(
        shape,
        SOLID + LOADED + HEAT + STEADY + "participants { solid.degree = 1, heat.degree = 1 }\n",
        seed);
    check(shape, FLUID + SOLID + COUPLED, seed);
  }

  @Property(seed = "41", tries = 1, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void inThePlane(@ForAll long seed) {
    checkAll(Shape.TRIANGLE, seed);
    checkAll(Shape.QUADRILATERAL, seed);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"TETRAHEDRON", "HEXAHEDRON", "WEDGE", "PYRAMID"})
  void inSpace(Shape shape) {
    checkAll(shape, 42);
  }
}

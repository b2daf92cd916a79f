package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.InputException;
import couplet.participant.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stress output, in one material and in several. */
class SolidStressTest {
  private static final String LAYERS =
      """
      points { a = [0, 0], b = [1, 0], c = [1, 1], d = [0, 1], e = [1, 2], f = [0, 2], g = [1, 3], h = [0, 3] }
      blocks = [
        { region = soft, corners = a b c d, cells = [2, 2] }
        { region = stiff, corners = d c e f, cells = [2, 2] }
        { region = other, corners = f e g h, cells = [2, 2] }
      ]
      boundaries { left = a d f h, right = b c e g, bottom = a b, top = f e }
      """;
  private static final String SOFT =
      "{ law = linear-elastic, density = 1, youngs-modulus = 1, poissons-ratio = 0 }";
  private static final String STIFF =
      "{ law = linear-elastic, density = 3, youngs-modulus = 4, poissons-ratio = 0 }";
  private static final String TWO = "region = [soft, stiff], materials.stiff " + STIFF;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void stressJumpsBetweenLayersThatStretchAlike(int degree) {
    Rig rig =
        Plan.solid(
                LAYERS,
                TWO,
                "material " + SOFT,
                "degree = " + degree,
                "boundaries { left.slip = true, bottom.slip = true, right.displacement = [0.1, free], top.pressure = -1 }")
            .solve();
    assertThat(rig.error("displacement", vector(2, "0.1 * x", "min(y, 1) + max(y - 1, 0) / 4")))
        .isLessThan(1e-12);
    assertThat(rig.probe("stress-xx", 0.3, 0.999)[0]).isCloseTo(0.1, within(1e-12));
    assertThat(rig.probe("stress-xx", 0.3, 1.001)[0]).isCloseTo(0.4, within(1e-12));
    assertThat(rig.probe("stress-yy", 0.3, 1)[0]).isCloseTo(1, within(1e-12));
    assertThat(
            Arrays.stream(rig.nodal("von-mises"))
                .map(stress -> Math.rint(100 * stress * stress))
                .distinct())
        .containsExactlyInAnyOrder(91.0, 76.0);
  }

  @Test
  void eachLayerHasItsOwnWeight() {
    Rig rig =
        Plan.solid(
                LAYERS,
                TWO,
                "materials.soft " + SOFT,
                "gravity = [0, -1], boundaries.bottom.displacement = [0, 0]")
            .solve();
    assertThat(rig.probe("stress-yy", 0.5, 0)[0]).isCloseTo(-4, within(1e-11));
    assertThat(rig.probe("stress-yy", 0.5, 1.5)[0]).isCloseTo(-1.5, within(1e-11));
  }

  @Test
  void tangentIsExactWithSeveralLaws() {
    Plan plan =
        Plan.solid(
            LAYERS,
            TWO,
            "material { law = neo-hookean, density = 2, youngs-modulus = 3, poissons-ratio = 0.4, stiffness-damping = 1 }",
            "degree = 1, boundaries.right.pressure = 1");
    FiniteDifferences.check(plan.start(), 0.02, Step.between(0, 0.2));
  }

  @Test
  void everyCellNeedsAMaterialAndEveryMaterialCells() {
    assertThatThrownBy(Plan.solid(LAYERS, TWO)::solve)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no material");
    assertThatThrownBy(Plan.solid(LAYERS, TWO, "materials.other " + SOFT)::solve)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no region \"other\"")
        .hasMessageContaining("soft, stiff");
  }

  /** NAFEMS LE1 has 92.7 MPa at the sharp end of the hole. Lengths are in mm. */
  @Test
  void ellipticMembraneMeetsItsTarget(@TempDir Path directory) throws IOException {
    Path mesh = Files.writeString(directory.resolve("membrane.msh"), ellipticRing(16));
    Rig rig =
        Plan.solid(
                "file = \"" + mesh.toString().replace('\\', '/') + "\"",
                "plane = stress, material { law = linear-elastic, youngs-modulus = 210e3, poissons-ratio = 0.3 }",
                "boundaries { 2.displacement = [0, free], 1.displacement = [free, 0], 3.pressure = -10 }")
            .solve();
    assertThat(rig.probe("stress-yy", 2000, 0)[0]).isCloseTo(92.7, withinPercentage(1));
  }

  /**
   * Curved cells whose nodes all lie on ellipses, since a polygonal hole has no finite stress at
   * its end. Group 1 is on the x axis, 2 on the y axis, and 3 outside.
   */
  private static String ellipticRing(int cells) {
    int row = 2 * cells + 1;
    StringBuilder text =
        new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + row * row);
    for (int node = 0; node < row * row; node++) {
      double out = node % row / (row - 1.0);
      double share = out * (0.25 + 0.75 * out);
      double angle = Math.PI / 2 * Math.floorDiv(node, row) / (row - 1);
      text.append(
          "\n"
              + (node + 1)
              + " "
              + (2000 + 1250 * share) * StrictMath.cos(angle)
              + " "
              + (1000 + 1750 * share) * StrictMath.sin(angle)
              + " 0");
    }
    text.append("\n$EndNodes\n$Elements\n" + cells * (cells + 3));
    int count = 0;
    for (int i = 0; i < cells; i++) {
      text.append(element(++count, "8 2 1 1", 2 * i, 0, 2, 1));
      text.append(element(++count, "8 2 2 2", row * (row - 1) + 2 * i, 0, 2, 1));
      text.append(element(++count, "8 2 3 3", 2 * i * row + row - 1, 0, 2 * row, row));
      for (int j = 0; j < cells; j++) {
        text.append(
            element(
                ++count,
                "10 2 4 4",
                2 * i * row + 2 * j,
                0,
                2,
                2 * row + 2,
                2 * row,
                1,
                row + 2,
                2 * row + 1,
                row,
                row + 1));
      }
    }
    return text + "\n$EndElements\n";
  }

  private static String element(int number, String kind, int first, int... offsets) {
    return "\n"
        + number
        + " "
        + kind
        + Arrays.stream(offsets)
            .mapToObj(offset -> " " + (first + offset + 1))
            .collect(Collectors.joining());
  }

  /** Simple shear of a neo-Hookean body gives mu (F F' - I). */
  @Test
  void stressIsCauchysAtLargeShear() {
    Rig rig =
        Plan.solid(
                Grids.unit(3, 1, false),
                "degree = 1, material { law = neo-hookean, shear-modulus = 2, poissons-ratio = 0.3 }",
                allSides(3, "displacement = " + vector(3, "0.5 * z", "0.25 * z", "0")))
            .solve();
    assertThat(Arrays.copyOf(rig.nodal("stress"), 6))
        .containsExactly(new double[] {0.5, 0.125, 0, 0.25, 0.5, 1}, within(1e-12));
  }

  /** A rubber sheet at twice its length has half its section, and so twice the nominal stress. */
  @Test
  void stressInASheetIsOnItsThinnedSection() {
    Rig rig =
        Plan.solid(
                Grids.square(1),
                "plane = stress, integrator = static",
                "material { law = neo-hookean, shear-modulus = 1, poissons-ratio = 0.4999 }",
                "boundaries { left.slip = true, bottom.slip = true, right.traction = [\"1.75 * t\", 0] }")
            .start()
            .gradually(1, 4);
    assertThat(rig.probe("von-mises", 0.5, 0.5)[0]).isCloseTo(3.5, withinPercentage(0.1));
  }
}

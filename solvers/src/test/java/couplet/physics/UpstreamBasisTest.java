package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Grid;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The assembled stencils of QUBG, QUPG and CUPG, against Sheu's course notes. */
class UpstreamBasisTest {
  /** A stencil covers the nodes j - 3 to j + 3. */
  private static final int HALF = 3;

  private static final int CELLS = 12;
  private static final double SPACING = 1.0 / CELLS;
  private static final String TEMPERATURE = "temperature";

  /** Over u, over k / h and over h. */
  private record Stencils(double[] convection, double[] diffusion, double[] mass) {
    static Stencils of(String scheme) {
      double[] once = row(scheme, 1, Step.STEADY);
      double[] convection = Vectors.minus(row(scheme, 2, Step.STEADY), once);
      double[] diffusion = Vectors.minus(once, convection);
      double[] mass = Vectors.minus(row(scheme, 1, Step.between(0, 0.01)), once);
      Vectors.scale(mass, 1 / Arrays.stream(mass).sum());
      return new Stencils(convection, diffusion, mass);
    }
  }

  /** The equation at the middle of a strip, for each unit of width, with k = h. */
  private static double[] row(String scheme, double speed, Step step) {
    Rig rig =
        UpwindFamilyTest.linear(
                UpwindFamilyTest.strip(CELLS),
                scheme,
                "integrator = bdf2, velocity = [" + speed + ", 0], conductivity = " + SPACING)
            .start();
    rig.participant().evaluate(rig.participant().begin(step), Map.of());
    SparseMatrix matrix = rig.participant().linearise(Set.of()).residualByUnknowns();
    Grid nodes = rig.nodes();
    double[] stencil = new double[2 * HALF + 1];
    for (int row = 0; row < matrix.rows(); row++) {
      if (offset(nodes, row) == 0) {
        for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
          stencil[HALF + offset(nodes, matrix.columnIndex()[k])] += matrix.values()[k] / 0.25;
        }
      }
    }
    return stencil;
  }

  private static int offset(Grid nodes, int node) {
    return (int) Math.round((nodes.coordinate(node, 0) - 0.5) / SPACING);
  }

  /** Whole numbers, the last of which divides the others. */
  private static double[] fractions(String text) {
    double[] all = Arrays.stream(text.split("[ /]+")).mapToDouble(Double::parseDouble).toArray();
    return Arrays.stream(all, 0, all.length - 1).map(top -> top / all[all.length - 1]).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "qubg, 0 1 -8 0 8 -1 0 / 12, 0 1 -16 30 -16 1 0 / 12, 0 -2 8 48 8 -2 0 / 60",
    "qupg, 0 1 -9 3 5 0 0 / 12, 0 0 -1 2 -1 0 0 / 1, 0 -1 5 17 3 0 0 / 24",
    "cupg, -1 6 -24 10 9 0 0 / 24, 0 0 -1 2 -1 0 0 / 1, 8 -32 78 268 38 0 0 / 360"
  })
  void theStencilsAreThoseOfExactIntegration(
      String scheme, String convection, String diffusion, String mass) {
    Stencils stencils = Stencils.of(scheme);
    assertThat(stencils.convection()).containsExactly(fractions(convection), within(1e-12));
    assertThat(stencils.diffusion()).containsExactly(fractions(diffusion), within(1e-12));
    assertThat(stencils.mass()).containsExactly(fractions(mass), within(1e-12));
  }

  /** The largest error for u / k = 10, if the nodes at and beyond the ends have exact values. */
  private static double errorWithExactEnds(Stencils stencils, int cells) {
    double[] stencil = Vectors.sum(stencils.convection(), 0.1 * cells, stencils.diffusion());
    int size = cells - 1;
    // The equations of the error, with their right side last.
    double[][] rows = new double[size][size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = i - HALF; j <= i + HALF; j++) {
        rows[i][size] -=
            stencil[j - i + HALF] * Math.expm1(10.0 * (j + 1) / cells) / Math.expm1(10);
        if (j >= 0 && j < size) {
          rows[i][j] = stencil[j - i + HALF];
        }
      }
    }
    for (int pivot = 0; pivot < size; pivot++) {
      Vectors.scale(rows[pivot], 1 / rows[pivot][pivot]);
      for (int i = 0; i < size; i++) {
        if (i != pivot) {
          Vectors.add(rows[i], -rows[i][pivot], rows[pivot]);
        }
      }
    }
    return Rig.largest(Arrays.stream(rows).mapToDouble(row -> row[size]).toArray());
  }

  private static double order(double coarse, double fine) {
    return Math.log(coarse / fine) / Math.log(2);
  }

  private static double halfOfTheFourthDigit(double value) {
    return 5e-4 * Math.pow(10, Math.floor(Math.log10(value)));
  }

  @ParameterizedTest
  @CsvSource({
    "none, 1.928e-3, 4.795e-4, 2",
    "qupg, 2.189e-4, 2.859e-5, 3",
    "cupg, 3.123e-5, 2.148e-6, 4",
    "qubg, 3.148e-5, 1.978e-6, 4"
  })
  void withExactValuesOutsideTheErrorsAreThoseOfTheTable(
      String scheme, double coarse, double fine, int order) {
    Stencils stencils = Stencils.of(scheme);
    double first = errorWithExactEnds(stencils, 40);
    double second = errorWithExactEnds(stencils, 80);
    assertThat(first).isCloseTo(coarse, within(halfOfTheFourthDigit(coarse)));
    assertThat(second).isCloseTo(fine, within(halfOfTheFourthDigit(fine)));
    assertThat(order(first, second)).isCloseTo(order, within(0.2));
  }

  /** The relative error of a periodic wave's complex speed, at so many radians a cell. */
  private static double speedError(Stencils stencils, double angle) {
    double[] miss = new double[2];
    double[] mass = new double[2];
    for (int j = -HALF; j <= HALF; j++) {
      double[] wave = {Math.cos(j * angle), Math.sin(j * angle)};
      Vectors.add(mass, angle * stencils.mass()[j + HALF], wave);
      Vectors.add(miss, stencils.convection()[j + HALF], wave);
    }
    return Math.hypot(miss[0] + mass[1], miss[1] - mass[0]) / Vectors.norm(mass);
  }

  @ParameterizedTest
  @CsvSource({"qupg, 4", "cupg, 5"})
  void periodicAdvectionGainsAnOrder(String scheme, int order) {
    Stencils stencils = Stencils.of(scheme);
    double fine = speedError(stencils, 0.05);
    assertThat(order(speedError(stencils, 0.1), fine)).isCloseTo(order, within(0.05));
    assertThat(720 * fine / Math.pow(0.05, order)).isCloseTo(1, within(0.02));
  }

  private static double layerError(String scheme, int cells, int speed) {
    String exact = "(exp(" + 10 * speed + " * x) - 1) / (exp(" + 10 * speed + ") - 1)";
    return UpwindFamilyTest.linear(
            UpwindFamilyTest.strip(cells),
            scheme,
            "velocity = [" + speed + ", 0], conductivity = 0.1",
            "boundaries { left.temperature = 0, right.temperature = 1 }")
        .solve()
        .error(TEMPERATURE, Grids.vector(1, exact));
  }

  /** QUBG's equations next to an outlet lack a cell, which leaves the order of its quadratics. */
  @ParameterizedTest
  @CsvSource({"qupg, 3", "cupg, 4", "qubg, 3"})
  void theClosedEndsKeepTheOrderOfTheBasisInBothDirections(String scheme, int order) {
    double coarse = layerError(scheme, 40, 1);
    assertThat(order(coarse, layerError(scheme, 80, 1))).isCloseTo(order, within(0.25));
    assertThat(layerError(scheme, 40, -1)).isCloseTo(coarse, within(1e-12));
  }

  private static double obliqueError(String scheme, int cells) {
    String exact = "sin(x + 2 * y)";
    return UpwindFamilyTest.linear(
            Grids.square(cells),
            scheme,
            "velocity = [1, \"-0.5 - x\"], conductivity = 0.1",
            "source = \"-2 * x * cos(x + 2 * y) + 0.5 * " + exact + "\"",
            Grids.allSides(2, "temperature = \"" + exact + "\""))
        .solve()
        .error(TEMPERATURE, Grids.vector(1, exact));
  }

  /** The field is not flat at the inlets, so their closure counts. */
  @ParameterizedTest
  @CsvSource({"qupg, 3", "cupg, 4", "qubg, 3"})
  void productsKeepTheOrderInAnObliqueFlow(String scheme, int order) {
    assertThat(order(obliqueError(scheme, 12), obliqueError(scheme, 24)))
        .isGreaterThan(order - 0.25);
  }
}

package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Laplacians;
import couplet.fem.Tabulation;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Integrates the equations of {@link FlowPoint} over a cell: those of {@link PlainFlowKernel}, with
 * stabilisation, about an axis, or both. Taking the residual also writes the stage's subscales.
 */
final class GeneralFlowKernel implements CellKernel {
  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final Supplier<FlowStage> stages;
  private final int dimension;
  private final MovingCell cell;
  private final FlowPoint point;
  private final FlowTangent tangent;

  // The matrix by test function, laid out as the tangent is, so that the loops over it vectorise.
  private final double[][] momentum = new double[CellValues.MAX_NODES][3 * FlowTangent.MAX_COLUMNS];
  private final double[][] continuity = new double[CellValues.MAX_NODES][FlowTangent.MAX_COLUMNS];

  /**
   * A kernel for one thread.
   *
   * @param second the second derivatives of the velocity's basis, if the residual needs them
   */
  GeneralFlowKernel(
      FlowSpaces spaces,
      FlowSpaces.Tables tables,
      Optional<Laplacians.Tables> second,
      Fluid fluid,
      CellReynolds reynolds,
      Supplier<FlowStage> stages) {
    this.spaces = spaces;
    this.tables = tables;
    this.stages = stages;
    dimension = spaces.dimension();
    cell = new MovingCell(spaces);
    VelocityLaplacian laplacian =
        second.isPresent() ? new VelocityLaplacian(second.get(), cell) : null;
    point = new FlowPoint(spaces, tables, fluid, reynolds, cell, laplacian);
    tangent = new FlowTangent(point, dimension);
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    FlowStage stage = stages.get();
    point.enter(stage, item);
    if (part == Part.RESIDUAL) {
      residual(stage, item, out);
    } else {
      matrix(stage, item, part, out, rows);
    }
  }

  private void residual(FlowStage stage, int item, double[] out) {
    Tabulation table = tables.velocity()[item];
    double[] g = cell.slopes;
    double[] s = point.subscale;
    int first = table.size() * dimension;
    for (int q = 0; q < table.points(); q++) {
      point.at(stage, item, q);
      double[] basis = table.values()[q];
      double volume = cell.volume;
      for (int i = 0; i < dimension; i++) {
        double source = volume * point.source[i];
        double x = volume * point.flux[3 * i];
        double y = volume * point.flux[3 * i + 1];
        double z = volume * point.flux[3 * i + 2];
        for (int a = 0; a < basis.length; a++) {
          out[a * dimension + i] +=
              basis[a] * source + g[3 * a] * x + g[3 * a + 1] * y + g[3 * a + 2] * z;
        }
      }
      double[] pressureBasis = tables.pressure()[item].values()[q];
      for (int m = 0; m < pressureBasis.length; m++) {
        double leak =
            point.equalOrder ? g[3 * m] * s[0] + g[3 * m + 1] * s[1] + g[3 * m + 2] * s[2] : 0;
        out[first + m] += volume * (leak - pressureBasis[m] * point.divergence);
      }
      double[] subscales = stage.subscales();
      if (subscales.length > 0) {
        for (int i = 0; i < dimension; i++) {
          subscales[spaces.subscaleStarts()[item] + q * dimension + i] = s[i];
        }
      }
    }
  }

  private void matrix(FlowStage stage, int item, Part part, double[] out, int rows) {
    Tabulation table = tables.velocity()[item];
    int nodes = table.size();
    int first = nodes * dimension;
    int columns = part == Part.JACOBIAN ? rows : first;
    for (int q = 0; q < table.points(); q++) {
      point.at(stage, item, q);
      double[] basis = table.values()[q];
      double[] pressureBasis = tables.pressure()[item].values()[q];
      if (part == Part.JACOBIAN) {
        tangent.byUnknowns(stage, basis, pressureBasis);
      } else {
        tangent.byPositions(stage, basis);
      }
      test(basis, cell.volume, tangent.momentum, 3 * columns, momentum, q == 0);
      double slopeWeight = point.equalOrder ? cell.volume : 0;
      test(pressureBasis, slopeWeight, tangent.continuity, columns, continuity, q == 0);
    }
    for (int a = 0; a < nodes; a++) {
      for (int i = 0; i < dimension; i++) {
        for (int column = 0; column < columns; column++) {
          out[column * rows + a * dimension + i] += momentum[a][3 * column + i];
        }
      }
    }
    for (int row = first; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        out[column * rows + row] += continuity[row - first][column];
      }
    }
  }

  private void test(
      double[] basis,
      double slopeWeight,
      double[][] integrands,
      int length,
      double[][] sums,
      boolean afresh) {
    double[] sources = integrands[0];
    double[] alongX = integrands[1];
    double[] alongY = integrands[2];
    double[] alongZ = integrands[3];
    for (int a = 0; a < basis.length; a++) {
      double[] sum = sums[a];
      if (afresh) {
        Arrays.fill(sum, 0, length, 0);
      }
      double n = cell.volume * basis[a];
      double x = slopeWeight * cell.slopes[3 * a];
      double y = slopeWeight * cell.slopes[3 * a + 1];
      double z = slopeWeight * cell.slopes[3 * a + 2];
      for (int k = 0; k < length; k++) {
        sum[k] += n * sources[k] + x * alongX[k] + y * alongY[k] + z * alongZ[k];
      }
    }
  }
}

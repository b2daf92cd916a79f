package couplet.nonlinear;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Flexible GMRES for one matrix, in the form of conjugate residuals (Eisenstat, Elman and Schultz,
 * 1983).
 *
 * <p>Equations are divided by the root of their diagonal, which gives momentum and continuity one
 * unit. Constraints have no such scale, so the residual is measured from where one application of
 * the preconditioner leaves it, which has met them.
 */
public final class Gmres {
  private static final int RESTART = 60;

  private final SparseMatrix matrix;
  private final Workers workers;
  private final Stretches stretches;
  private final double[] weights;

  /**
   * The end of a solve.
   *
   * @param iterations the applications of the preconditioner
   * @param reduction of the weighted residual; NaN if the iteration broke down
   */
  public record Result(double[] solution, int iterations, double reduction) {}

  /** Prepares to solve with a matrix, whose values must stay as they are. */
  public Gmres(SparseMatrix matrix, Workers workers) {
    this.matrix = matrix;
    this.workers = workers;
    stretches = new Stretches(new int[] {0, matrix.rows()}, workers);
    double[] pivots = new double[matrix.rows()];
    Arrays.setAll(pivots, row -> Math.abs(matrix.get(row, row)));
    for (int row = 0; row < pivots.length; row++) {
      if (pivots[row] == 0) {
        pivots[row] = eliminated(row, pivots);
      }
    }
    weights = pivots;
    Arrays.setAll(weights, row -> pivots[row] == 0 ? 1 : 1 / Math.sqrt(pivots[row]));
  }

  /** The size of what eliminating its neighbours would put on a multiplier's diagonal. */
  private double eliminated(int row, double[] pivots) {
    double sum = 0;
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      int other = matrix.columnIndex()[k];
      if (pivots[other] != 0) {
        sum += Math.abs(matrix.values()[k] * matrix.get(other, row)) / pivots[other];
      }
    }
    return sum;
  }

  /** Iterates until the residual has shrunk to a share, or up to a limit. */
  public Result solve(double[] right, UnaryOperator<double[]> inverse, double share, int limit) {
    double[] solution = inverse.apply(right);
    double[] weighted = Vectors.weighted(weights, right);
    double[] residual = Vectors.minus(weighted, image(solution));
    double first = Vectors.norm(residual);
    // Not finite if the residual is not, so that the caller sees it.
    double reduction = Double.isFinite(first) ? Math.signum(first) : Double.NaN;
    List<double[]> directions = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    double[] plain = new double[right.length];
    int iterations = 1;
    for (; reduction > share && iterations < limit; iterations++) {
      if (images.size() == RESTART) {
        directions.clear();
        images.clear();
      }
      // The newest image carries the Krylov space on even where the residual has stalled.
      double[] seed = images.isEmpty() ? residual : images.get(images.size() - 1);
      Arrays.setAll(plain, i -> seed[i] / weights[i]);
      double[] direction = inverse.apply(plain);
      double[] image = image(direction);
      double length = orthogonalise(direction, image, directions, images);
      if (length == 0) {
        break;
      }
      Vectors.scale(direction, 1 / length);
      Vectors.scale(image, 1 / length);
      double step = Vectors.dot(image, residual);
      Vectors.add(solution, step, direction);
      Vectors.add(residual, -step, image);
      directions.add(direction);
      images.add(image);
      reduction = Vectors.norm(residual) / first;
    }
    if (reduction > 0) {
      // On a singular matrix the recurrence goes on shrinking where the true residual cannot.
      double left = Vectors.norm(Vectors.minus(weighted, image(solution)));
      reduction = Math.max(reduction, left / Math.max(first, Vectors.norm(weighted)));
    }
    return new Result(solution, iterations, reduction);
  }

  private double[] image(double[] direction) {
    double[] image = new double[direction.length];
    matrix.multiply(direction, image, workers);
    Arrays.setAll(image, i -> weights[i] * image[i]);
    return image;
  }

  /** Gram-Schmidt, twice if much cancels. Returns the length that is left of the image. */
  private double orthogonalise(
      double[] direction, double[] image, List<double[]> directions, List<double[]> images) {
    double length = Vectors.norm(image);
    for (int pass = 0; pass < 2 && !images.isEmpty(); pass++) {
      double[] shares =
          Arrays.stream(stretches.dots(images, image)).mapToDouble(dot -> dot[0]).toArray();
      stretches.subtract(image, shares, images);
      stretches.subtract(direction, shares, directions);
      double before = length;
      length = Vectors.norm(image);
      if (length > 0.01 * before) {
        break;
      }
    }
    return length;
  }
}

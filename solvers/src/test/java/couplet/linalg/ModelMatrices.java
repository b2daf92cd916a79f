package couplet.linalg;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Finite-element matrices with biquadratic vectors on a grid of unit squares, and random ones. */
public final class ModelMatrices {
  private static final double[] POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
  private static final double[] WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};

  public enum Pressure {
    NONE(0),
    CONTINUOUS(4),
    DISCONTINUOUS(3);

    final int perCell;

    Pressure(int perCell) {
      this.perCell = perCell;
    }
  }

  /** Where the vector is prescribed, and whether a multiplier fixes the mean pressure. */
  public enum Walls {
    NONE,
    ONE_CORNER,
    LEFT,
    ALL,
    ALL_WITH_MEAN_PRESSURE
  }

  private ModelMatrices() {}

  /** Returns linear elasticity, or with a pressure the Oseen equations. */
  public static SparseMatrix continuum(int cellsX, int cellsY, Pressure pressure, Walls walls) {
    int width = 2 * cellsX + 1;
    int height = 2 * cellsY + 1;
    int vectors = 2 * width * height;
    int pressures =
        pressure == Pressure.CONTINUOUS
            ? (cellsX + 1) * (cellsY + 1)
            : pressure.perCell * cellsX * cellsY;
    boolean mean = walls == Walls.ALL_WITH_MEAN_PRESSURE;
    int size = vectors + pressures + (mean ? 1 : 0);
    IntPredicate fixed =
        i -> i < vectors && isOnWall(walls, i / 2 % width, i / 2 / width, width, height);
    double[][] cell = cellMatrix(pressure);
    SparseMatrix.Builder builder = SparseMatrix.builder(size, size);
    for (int c = 0; c < cellsX * cellsY; c++) {
      int x = c % cellsX;
      int y = c / cellsX;
      int[] unknowns = new int[cell.length];
      for (int i = 0; i < 18; i++) {
        unknowns[i] = 2 * ((2 * y + i / 6) * width + 2 * x + i / 2 % 3) + i % 2;
      }
      for (int i = 0; i < pressure.perCell; i++) {
        boolean continuous = pressure == Pressure.CONTINUOUS;
        unknowns[18 + i] =
            vectors + (continuous ? (y + i / 2) * (cellsX + 1) + x + i % 2 : 3 * c + i);
        if (mean && (continuous || i == 0)) {
          builder.add(size - 1, unknowns[18 + i], 1).add(unknowns[18 + i], size - 1, 1);
        }
      }
      for (int i = 0; i < cell.length; i++) {
        if (fixed.test(unknowns[i])) {
          builder.add(unknowns[i], unknowns[i], 1);
        } else {
          for (int j = 0; j < (i < 18 ? cell.length : 18); j++) {
            builder.add(unknowns[i], unknowns[j], cell[i][j]);
          }
        }
      }
    }
    return builder.build();
  }

  private static boolean isOnWall(Walls walls, int x, int y, int width, int height) {
    return switch (walls) {
      case NONE -> false;
      case ONE_CORNER -> x == 0 && y == 0;
      case LEFT -> x == 0;
      case ALL, ALL_WITH_MEAN_PRESSURE -> x == 0 || y == 0 || x == width - 1 || y == height - 1;
    };
  }

  private static double[][] cellMatrix(Pressure pressure) {
    double[][] cell = new double[18 + pressure.perCell][18 + pressure.perCell];
    double wind = pressure == Pressure.NONE ? 0 : 3;
    for (int point = 0; point < 9; point++) {
      double x = POINTS[point % 3];
      double y = POINTS[point / 3];
      double weight = WEIGHTS[point % 3] * WEIGHTS[point / 3];
      double[] basis =
          pressure == Pressure.CONTINUOUS
              ? new double[] {(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y}
              : new double[] {1, x - 0.5, y - 0.5};
      for (int i = 0; i < 18; i++) {
        double[] test = shape(i / 2, x, y);
        for (int j = 0; j < 18; j++) {
          double[] trial = shape(j / 2, x, y);
          double alike = test[0] * trial[0] + test[1] * trial[1] + wind * test[2] * trial[0];
          cell[i][j] += weight * (test[j % 2] * trial[i % 2] + (i % 2 == j % 2 ? alike : 0));
        }
        for (int j = 0; j < pressure.perCell; j++) {
          cell[i][18 + j] -= weight * test[i % 2] * basis[j];
          cell[18 + j][i] -= weight * test[i % 2] * basis[j];
        }
      }
    }
    return cell;
  }

  /** Returns the two derivatives and the value of a node's shape function. */
  private static double[] shape(int node, double x, double y) {
    double[] alongX = quadratic(node % 3, x);
    double[] alongY = quadratic(node / 3, y);
    return new double[] {alongX[1] * alongY[0], alongX[0] * alongY[1], alongX[0] * alongY[0]};
  }

  private static double[] quadratic(int node, double x) {
    return switch (node) {
      case 0 -> new double[] {(1 - x) * (1 - 2 * x), 4 * x - 3};
      case 1 -> new double[] {4 * x * (1 - x), 4 - 8 * x};
      default -> new double[] {x * (2 * x - 1), 4 * x - 1};
    };
  }

  public static SparseMatrix random(int rows, int columns, int entries, SplittableRandom random) {
    SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
    for (int k = 0; k < entries; k++) {
      builder.add(random.nextInt(rows), random.nextInt(columns), random.nextDouble(-1, 1));
    }
    return builder.build();
  }

  /**
   * Returns a diagonally dominant matrix with its rows shuffled: regular, but not without pivoting.
   */
  public static SparseMatrix shuffledDominant(int size, int perRow, SplittableRandom random) {
    int[] rows = new int[size];
    for (int i = 0; i < size; i++) {
      int j = random.nextInt(i + 1);
      rows[i] = rows[j];
      rows[j] = i;
    }
    SparseMatrix.Builder builder = SparseMatrix.builder(size, size);
    for (int i = 0; i < size; i++) {
      builder.add(rows[i], i, perRow + 1);
      for (int k = random.nextInt(perRow + 1); k > 0; k--) {
        builder.add(rows[i], random.nextInt(size), random.nextDouble(-1, 1));
      }
    }
    return builder.build();
  }

  public static SparseMatrix diagonal(double[] values) {
    SparseMatrix matrix = SparseMatrix.identity(values.length);
    System.arraycopy(values, 0, matrix.values(), 0, values.length);
    return matrix;
  }

  public static double[] vector(int size) {
    return new SplittableRandom(size).doubles(size, -1, 1).toArray();
  }
}

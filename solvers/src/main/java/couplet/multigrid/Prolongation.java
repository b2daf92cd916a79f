package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;

/**
 * Smooths the basis of the aggregates by one Jacobi step, P = (I - omega A / diag A) Q.
 *
 * <p>A row may reach only the groups that its node is linked to, or coarse matrices would fill up
 * on stretched cells. What it had beyond them is made up for by the smallest change that keeps its
 * values for all modes (Mandel, Brezina and Vanek, 1999).
 */
final class Prolongation {
  /** Keeps the fit regular where the linked groups cannot tell two modes apart. */
  private static final double RIDGE = 1e-10;

  private final SparseMatrix matrix;
  private final double[] diagonal;
  private final Aggregates aggregates;
  private final int[] owners;
  private final int[] coarseOwners;
  private final int modes;
  private final double omega;

  private Prolongation(
      SparseMatrix matrix, double[] diagonal, Nodes nodes, Aggregates aggregates, Workers workers) {
    this.matrix = matrix;
    this.diagonal = diagonal;
    this.aggregates = aggregates;
    owners = nodes.owners();
    coarseOwners = aggregates.coarse().owners();
    modes = nodes.modeCount();
    double radius =
        Smoother.radius(
            diagonal,
            (x, y) -> {
              matrix.multiply(x, y, workers);
              for (int i = 0; i < y.length; i++) {
                y[i] /= diagonal[i];
              }
            });
    omega = 4 / (3 * radius);
  }

  static SparseMatrix of(
      SparseMatrix matrix, double[] diagonal, Nodes nodes, Aggregates aggregates, Workers workers) {
    Prolongation rows = new Prolongation(matrix, diagonal, nodes, aggregates, workers);
    return RowSum.matrix(matrix.rows(), aggregates.basis().columns(), workers, rows::fill);
  }

  private void fill(int row, RowSum sum) {
    sum.addRow(1, aggregates.basis(), row);
    sum.addProduct(-omega / diagonal[row], matrix, row, aggregates.basis());
    double[] coarseModes = aggregates.coarse().modes();
    double[] lost = new double[modes];
    boolean cut = false;
    int lastGroup = -1;
    boolean linked = false;
    for (int k = 0; k < sum.size(); k++) {
      int column = sum.column(k);
      if (coarseOwners[column] != lastGroup) {
        lastGroup = coarseOwners[column];
        linked = linked(owners[row], lastGroup);
      }
      if (!linked) {
        for (int m = 0; m < modes; m++) {
          lost[m] += sum.get(column) * coarseModes[column * modes + m];
        }
        sum.drop(column);
        cut = true;
      }
    }
    if (cut) {
      restore(lost, sum);
    }
  }

  private boolean linked(int node, int group) {
    NodeGraph links = aggregates.links();
    boolean linked = aggregates.group()[node] == group;
    for (int k = links.start()[node]; !linked && k < links.start()[node + 1]; k++) {
      linked = aggregates.group()[links.neighbours()[k]] == group;
    }
    return linked;
  }

  /** Adds B (B' B)^-1 lost to the entries that are left, where B holds their modes. */
  private void restore(double[] lost, RowSum sum) {
    double[] coarseModes = aggregates.coarse().modes();
    double[] gram = new double[modes * modes];
    for (int k = 0; k < sum.size(); k++) {
      int first = sum.column(k) * modes;
      for (int m = 0; sum.get(sum.column(k)) != 0 && m < modes; m++) {
        for (int n = m; n < modes; n++) {
          gram[m * modes + n] += coarseModes[first + m] * coarseModes[first + n];
        }
      }
    }
    solve(gram, lost);
    for (int k = 0; k < sum.size(); k++) {
      int column = sum.column(k);
      if (sum.get(column) != 0) {
        for (int m = 0; m < modes; m++) {
          sum.add(column, lost[m] * coarseModes[column * modes + m]);
        }
      }
    }
  }

  /** Solves in place with the upper half of a semidefinite matrix. */
  private void solve(double[] gram, double[] right) {
    for (int m = 0; m < modes; m++) {
      gram[m * modes + m] = gram[m * modes + m] == 0 ? 1 : gram[m * modes + m] * (1 + RIDGE);
    }
    for (int m = 0; m < modes; m++) {
      for (int n = m + 1; n < modes; n++) {
        double multiplier = gram[m * modes + n] / gram[m * modes + m];
        right[n] -= multiplier * right[m];
        for (int k = n; k < modes; k++) {
          gram[n * modes + k] -= multiplier * gram[m * modes + k];
        }
      }
    }
    for (int m = modes - 1; m >= 0; m--) {
      for (int n = m + 1; n < modes; n++) {
        right[m] -= gram[m * modes + n] * right[n];
      }
      right[m] /= gram[m * modes + m];
    }
  }
}

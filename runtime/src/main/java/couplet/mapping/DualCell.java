package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.CellType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The mortar integrals of one slave cell. Its dual basis is D_e M_e^-1 N, with the cell's mass
 * matrix M_e and its row sums D_e. They come from the same points as the mixed integrals, so a
 * field that both sides can represent passes exactly, whatever the error of the quadrature.
 */
final class DualCell {
  /** A sound basis function has at least this share of the mean integral. */
  private static final double SMALLEST_SHARE = 0.01;

  private final CellType type;
  private final EdgeShift shift;
  private final double[] basis;
  private final double[] integrals;
  private final DMatrixRMaj mass;

  /** The master's points that have been met, and each one's integrals against the slave's basis. */
  private final List<Integer> masterPoints = new ArrayList<>();

  private final List<double[]> mixed = new ArrayList<>();

  DualCell(CellType type, EdgeShift shift) {
    this.type = type;
    this.shift = shift;
    basis = new double[type.nodeCount()];
    integrals = new double[basis.length];
    mass = new DMatrixRMaj(basis.length, basis.length);
  }

  /** Where the integrals of a master cell's points are summed. */
  double[][] columns(int[] points) {
    double[][] columns = new double[points.length][];
    for (int node = 0; node < points.length; node++) {
      if (!masterPoints.contains(points[node])) {
        masterPoints.add(points[node]);
        mixed.add(new double[basis.length]);
      }
      columns[node] = mixed.get(masterPoints.indexOf(points[node]));
    }
    return columns;
  }

  /** Adds a quadrature point, with the values of both nodal bases there. */
  void add(double weight, double[] slaveValues, double[][] columns, double[] masterValues) {
    int count = basis.length;
    System.arraycopy(slaveValues, 0, basis, 0, count);
    shift.apply(type, basis);
    double[] products = mass.getData();
    for (int row = 0; row < count; row++) {
      double weighted = weight * basis[row];
      integrals[row] += weighted;
      for (int node = 0; node < count; node++) {
        products[row * count + node] += weighted * basis[node];
      }
      for (int node = 0; node < columns.length; node++) {
        columns[node][row] += weighted * masterValues[node];
      }
    }
  }

  /** Whether every basis function has a clearly positive integral. */
  boolean sound() {
    double least = SMALLEST_SHARE * Arrays.stream(integrals).average().orElseThrow();
    return Arrays.stream(integrals).allMatch(integral -> integral > Math.abs(least));
  }

  /**
   * The cell's part of the diagonal D and of the matrix M.
   *
   * @param diagonal by the cell's node
   * @param columns the master's points
   * @param projection by node and column: the cell's own D^-1 M
   */
  record Rows(double[] diagonal, List<Integer> columns, DMatrixRMaj projection) {
    /** Adds them to those of the whole grid. */
    void addTo(double[] whole, SparseMatrix.Builder matrix, int[] slavePoints) {
      for (int node = 0; node < diagonal.length; node++) {
        whole[slavePoints[node]] += diagonal[node];
        addRow(node, diagonal[node], matrix, slavePoints[node]);
      }
    }

    /** Adds a multiple of a node's projection to a row of a matrix. */
    void addRow(int node, double factor, SparseMatrix.Builder matrix, int row) {
      for (int column = 0; column < columns.size(); column++) {
        matrix.add(row, columns.get(column), factor * projection.get(node, column));
      }
    }
  }

  /** A cell without extent has none. */
  Optional<Rows> rows() {
    if (!(Arrays.stream(integrals).sum() > 0)) {
      return Optional.empty();
    }
    DMatrixRMaj right =
        CommonOps_DDRM.transpose(new DMatrixRMaj(mixed.toArray(double[][]::new)), null);
    DMatrixRMaj projection = right.createLike();
    return CommonOps_DDRM.solve(mass, right, projection)
        ? Optional.of(new Rows(integrals, masterPoints, projection))
        : Optional.empty();
  }
}

package couplet.mapping;

import couplet.fem.Quadrature;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Integrates over the overlaps of one slave cell with master cells. Both are flattened onto the
 * slave's tangent space at its centre, and clipped there as straight cells (Puso, 2004). The
 * quadrature points are then traced back to the curved cells.
 */
final class Segments {
  /** A master cell whose shadow is a smaller share of it lies round a corner. */
  private static final double LEAST_SHADOW = 0.5;

  /** The share of the slave from which a piece is large. */
  private static final double LARGE_PIECE = 0.007;

  /** A cell is bent if the cosine of its tilt at a vertex is below this. */
  private static final double BENT = 0.999;

  /** Cells that are nearer than this share of the slave's size need no search for a nearer one. */
  private static final double TOUCHING = 1e-3;

  /**
   * A piece's vertex holds its flat position, its reference coordinates on the slave and on the
   * master, and last its barycentric coordinates in the master's simplex.
   */
  private static final int SLAVE = 3;

  private static final int MASTER = 6;
  private static final int BARYCENTRIC = 9;

  private final CellTree masters;
  private final double[] origin;
  private final double size;
  private final int dimension;
  private final Cell slave;
  private final double[][] axes;
  private final Cell flat;
  private final boolean affine;
  private final double largePiece;
  private double covered;

  Segments(Grid grid, int cell, CellTree masters) {
    this.masters = masters;
    origin = Points.of(grid, grid.cells()[cell][0]);
    size = CellTree.size(grid, cell);
    slave = Cell.of(grid, cell, origin);
    dimension = slave.type().shape().dimension();
    double[][] tangents = slave.tangents(slave.type().shape().centre());
    axes = new double[dimension][];
    for (int k = 0; k < dimension; k++) {
      double[] axis = tangents[k];
      for (int earlier = 0; earlier < k; earlier++) {
        axis = Points.sum(axis, -Points.dot(axis, axes[earlier]), axes[earlier]);
      }
      axes[k] = Points.sum(new double[Points.AXES], 1 / Points.norm(axis), axis);
    }
    flat = slave.flattened(axes);
    affine = slave.affine();
    boolean bent =
        !affine
            && Arrays.stream(slave.type().shape().vertices())
                .anyMatch(vertex -> flat.density(vertex) < BENT * slave.density(vertex));
    largePiece = bent || dimension == 3 ? LARGE_PIECE * span() : Double.POSITIVE_INFINITY;
  }

  /** The share of the slave cell that has been integrated over. */
  double cover() {
    return covered / span();
  }

  private double span() {
    double whole = 0;
    for (int[] simplex : Simplices.of(flat.type().shape())) {
      whole += Simplices.span(vertices(flat, simplex));
    }
    return whole;
  }

  /**
   * Adds the overlap with a master cell, if that faces the slave. Large pieces take the fine rule.
   */
  void integrate(int index, Quadrature usual, Quadrature fine, DualCell dual) {
    Cell master = Cell.of(masters.grid(), index, origin);
    Cell shadow = master.flattened(axes);
    List<double[][]> pieces = overlap(master, shadow);
    if (pieces.isEmpty() || hidden(master, shadow, pieces)) {
      return;
    }
    double[][] columns = dual.columns(masters.grid().cells()[index]);
    boolean affineMaster = shadow.affine();
    double[] point = new double[BARYCENTRIC];
    double[] onSlave = new double[dimension];
    double[] onMaster = new double[dimension];

    for (double[][] piece : pieces) {
      double span = Simplices.span(piece);
      covered += span;
      Quadrature rule = span > largePiece ? fine : usual;
      for (int q = 0; q < rule.size(); q++) {
        for (int i = 0; i < point.length; i++) {
          point[i] = piece[0][i];
          for (int k = 0; k < dimension; k++) {
            point[i] += rule.points()[q][k] * (piece[k + 1][i] - piece[0][i]);
          }
        }
        System.arraycopy(point, SLAVE, onSlave, 0, dimension);
        System.arraycopy(point, MASTER, onMaster, 0, dimension);
        double weight = span * rule.weights()[q];
        if (!affine) {
          flat.project(point, onSlave);
          weight *= slave.density(onSlave) / flat.density(onSlave);
        }
        if (!affineMaster) {
          shadow.project(point, onMaster);
        }
        dual.add(weight, slave.values(onSlave), columns, master.values(onMaster));
      }
    }
  }

  private List<double[][]> overlap(Cell master, Cell shadow) {
    List<double[][]> pieces = new ArrayList<>();
    if (apart(shadow)) {
      return pieces;
    }
    for (int[] window : Simplices.of(shadow.type().shape())) {
      double[][] corners = vertices(shadow, window);
      if (!(Simplices.span(corners) > LEAST_SHADOW * Simplices.span(vertices(master, window)))) {
        continue;
      }
      double[][] labelled = new double[flat.type().shape().vertices().length][];
      Arrays.setAll(labelled, vertex -> label(vertex, shadow, window, corners));
      for (int[] simplex : Simplices.of(flat.type().shape())) {
        double[][] subject = new double[simplex.length][];
        Arrays.setAll(subject, k -> labelled[simplex[k]]);
        Simplices.clip(subject, BARYCENTRIC, pieces);
      }
    }
    return pieces;
  }

  /** A quick test: whether an axis parts the two flat cells. */
  private boolean apart(Cell shadow) {
    for (int axis = 0; axis < dimension; axis++) {
      if (extreme(shadow, axis, 1) <= -extreme(flat, axis, -1)
          || extreme(flat, axis, 1) <= -extreme(shadow, axis, -1)) {
        return true;
      }
    }
    return false;
  }

  private static double extreme(Cell cell, int axis, int sign) {
    double extreme = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < cell.type().nodeCount(); node++) {
      extreme = Math.max(extreme, sign * cell.node(node)[axis]);
    }
    return extreme;
  }

  /** A vertex of the slave as the vertex of a piece. */
  private double[] label(int vertex, Cell shadow, int[] window, double[][] corners) {
    double[] label = Arrays.copyOf(flat.node(vertex), BARYCENTRIC + window.length);
    System.arraycopy(flat.type().node(vertex), 0, label, SLAVE, dimension);
    double whole = determinant(corners);
    for (int k = 0; k < window.length; k++) {
      double[][] part = corners.clone();
      part[k] = flat.node(vertex);
      label[BARYCENTRIC + k] = determinant(part) / whole;
      for (int axis = 0; axis < dimension; axis++) {
        label[MASTER + axis] += label[BARYCENTRIC + k] * shadow.type().node(window[k])[axis];
      }
    }
    return label;
  }

  /** The signed span of a flat simplex. */
  private double determinant(double[][] corners) {
    double[] a = Points.sum(corners[1], -1, corners[0]);
    if (dimension == 1) {
      return a[0];
    }
    double[] b = Points.sum(corners[2], -1, corners[0]);
    double area = a[0] * b[1] - a[1] * b[0];
    if (dimension == 2) {
      return area;
    }
    double[] c = Points.sum(corners[3], -1, corners[0]);
    return area * c[2] + (a[1] * b[2] - a[2] * b[1]) * c[0] + (a[2] * b[0] - a[0] * b[2]) * c[1];
  }

  /**
   * Whether another master cell is much nearer to the overlap, as on the near side of a thin body.
   */
  private boolean hidden(Cell master, Cell shadow, List<double[][]> pieces) {
    double[] sum = new double[BARYCENTRIC];
    double total = 0;
    for (double[][] piece : pieces) {
      double span = Simplices.span(piece);
      for (double[] vertex : piece) {
        sum = Points.sum(sum, span, vertex);
        total += span;
      }
    }
    if (total == 0) {
      return true;
    }
    double[] centre = Points.sum(new double[BARYCENTRIC], 1 / total, sum);
    double[] onSlave = Arrays.copyOfRange(centre, SLAVE, SLAVE + dimension);
    double[] onMaster = Arrays.copyOfRange(centre, MASTER, MASTER + dimension);
    flat.project(centre, onSlave);
    shadow.project(centre, onMaster);
    double[] position = slave.position(onSlave);
    double excess = Points.distance(position, master.position(onMaster)) - TOUCHING * size;
    return excess > 0 && excess > 2 * masters.nearest(Points.sum(origin, 1, position)).distance();
  }

  private static double[][] vertices(Cell cell, int[] simplex) {
    double[][] vertices = new double[simplex.length][];
    Arrays.setAll(vertices, k -> cell.node(simplex[k]));
    return vertices;
  }
}

package couplet.solid;

import couplet.fem.CellValues;
import couplet.fem.Positions;
import couplet.linalg.Vectors;
import couplet.participant.NumericalException;
import couplet.solid.MaterialPoint.Conjugates;
import java.util.Arrays;

/**
 * The stresses in one cell, and the forces and the stiffness that they give its nodes.
 *
 * <p>The strain is enhanced by incompatible modes (Simo and Rifai, 1990), and the dilation is
 * projected on polynomials (Simo, Taylor and Pister, 1985), as far as the cell's {@link
 * Formulation} has them. The modes' amplitudes make the cell's energy stationary. They are found
 * from zero each time, so all results are functions of the cell's unknowns alone.
 *
 * <p>A mixed cell has the energy - p (dilation + p / (2 lambda)) in place of most of that in lambda
 * (Herrmann, 1965). Its local vectors hold the nodes' displacement, then the corners' pressure.
 */
final class StrainedCell {
  /** The most unknowns that a cell has. */
  static final int MAX_UNKNOWNS = CellValues.MAX_VALUES + 8;

  private static final int MAX_ITERATIONS = 40;

  /** A factorisation is kept while each correction is at most this share of the one before. */
  private static final double CONTRACTION = 0.02;

  /** Errors in the modes' strain, relative to the largest displacement gradient. */
  private static final double EXACT = 1e-15;

  private static final double NOISE = 1e-11;

  private final Body body;
  private final int dimension;
  private final CellFunctions cell;
  private final DilationProjection projection;

  /** By material, by whether the cell is plain, projected or mixed, and by point. */
  private final MaterialPoint[][] materialPoints;

  private final double[][] nodalGradients;
  private final double[] dilations;
  private final double[] tensions;
  private final double[][] matrix = new double[MAX_UNKNOWNS][MAX_UNKNOWNS];
  private final CellPressure pressure;
  private final double[] work = new double[CellValues.MAX_VALUES];
  private final double[] amplitudes = new double[CellValues.MAX_VALUES];
  private final double[] correction = new double[CellValues.MAX_VALUES];
  private final double[] tensor = new double[9];
  private final Conjugates change = new Conjugates();
  private final DenseLu modeStiffness = new DenseLu(CellValues.MAX_VALUES);
  private int item;
  private MaterialPoint[] points = new MaterialPoint[0];

  StrainedCell(Body body) {
    this.body = body;
    dimension = body.space().dimension();
    cell = new CellFunctions(body);
    int most = body.mostPoints();
    projection = new DilationProjection(cell, most);
    pressure = new CellPressure(cell, projection, most);
    materialPoints = new MaterialPoint[3 * body.materials().list().size()][most];
    for (int k = 0; k < materialPoints.length; k++) {
      Material material = body.materials().list().get(k / 3);
      double lambda = k % 3 == 0 ? material.lambda() : k % 3 == 1 ? 0 : material.pointwiseLambda();
      Arrays.setAll(materialPoints[k], point -> new MaterialPoint(material, lambda));
    }
    nodalGradients = new double[most][9];
    dilations = new double[most];
    tensions = new double[most];
  }

  CellFunctions functions() {
    return cell;
  }

  /**
   * Moves to a cell whose unknowns have these values.
   *
   * @throws NumericalException if the cell cannot take that shape
   */
  void enter(int next, double[] unknowns) {
    item = next;
    cell.enter(item);
    Formulation formulation = formulation();
    projection.enter(formulation);
    int variant = formulation.mixed() ? 2 : formulation.projected() ? 1 : 0;
    points = materialPoints[3 * body.materials().numbers()[item] + variant];
    double size = 0;
    for (int q = 0; q < cell.points(); q++) {
      cell.nodalGradient(q, unknowns, nodalGradients[q]);
      size = Math.max(size, Vectors.norm(nodalGradients[q]));
    }
    if (formulation.mixed()) {
      pressure.enter(material(), unknowns, cell.nodes() * dimension, tensions);
      for (int q = 0; q < cell.points(); q++) {
        size = Math.max(size, Math.abs(tensions[q]) / material().mu());
      }
    }
    Arrays.fill(amplitudes, 0);
    findStresses();
    if (cell.modes() > 0 && size > 0) {
      balanceModes(size);
    }
  }

  /** Newton's method on the amplitudes. */
  private void balanceModes(double size) {
    int first = cell.nodes() * dimension;
    int count = cell.modes() * dimension;
    double previous = Double.POSITIVE_INFINITY;
    boolean stale = true;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (stale) {
        findStiffness(cell.nodes());
        modeStiffness.factor(matrix, first, count);
      }
      Arrays.fill(work, first, first + count, 0);
      for (int q = 0; q < cell.points(); q++) {
        test(q, -1, points[q].stress(), cell.nodes(), work);
      }
      System.arraycopy(work, first, correction, 0, count);
      modeStiffness.solve(correction);
      double step = cell.modeSize(correction);
      if (!Double.isFinite(step)) {
        break;
      }
      for (int k = 0; k < count; k++) {
        amplitudes[k] += correction[k];
      }
      findStresses();
      double rate = iteration == 0 ? 1 : step / previous;
      stale = iteration > 0 && rate > CONTRACTION;
      if (material().hookean() || step * rate <= EXACT * size || (stale && step <= NOISE * size)) {
        return;
      }
      previous = step;
    }
    throw failure("the solid is strained too far for its cell at ", 0);
  }

  private void findStresses() {
    for (int q = 0; q < cell.points(); q++) {
      Arrays.fill(tensor, 0);
      cell.addModeGradient(q, amplitudes, tensor);
      // A ring that has passed through the axis must not hide an inverted section.
      if (!points[q].deform(nodalGradients[q], tensor)
          || (body.axisymmetric() && !material().linear() && points[q].hoopStretch() <= 0)) {
        throw failure("the solid turned inside out at ", q);
      }
      if (formulation().projected() || formulation().mixed()) {
        dilations[q] = points[q].findDilation();
      }
    }
    if (!formulation().mixed()) {
      projection.project(dilations, material().lambda(), tensions);
    }
    for (int q = 0; q < cell.points(); q++) {
      points[q].findStress(tensions[q]);
    }
  }

  /** Adds a multiple of a tensor's work on the functions from this one on. */
  private void test(int point, double factor, Conjugates conjugates, int from, double[] out) {
    int nodes = cell.nodes();
    if (from < nodes) {
      cell.test(point, factor, conjugates.nodal(), from, nodes, out);
    }
    cell.test(point, factor, conjugates.modal(), Math.max(from, nodes), nodes + cell.modes(), out);
  }

  /** Fills the symmetric matrix for the functions from this one on. */
  private void findStiffness(int from) {
    int functions = cell.nodes() + cell.modes();
    int first = from * dimension;
    int end = functions * dimension;
    for (int k = first; k < end; k++) {
      Arrays.fill(matrix[k], first, end, 0);
      for (int q = 0; q < cell.points(); q++) {
        cell.unitGradient(q, k / dimension, k % dimension, tensor);
        if (k / dimension < cell.nodes()) {
          points[q].nodalChange(tensor, change);
        } else {
          points[q].modalChange(tensor, change);
        }
        test(q, 1, change, k / dimension, matrix[k]);
      }
    }
    for (int function = 0; formulation().projected() && function < projection.size(); function++) {
      Arrays.fill(work, first, end, 0);
      for (int q = 0; q < cell.points(); q++) {
        test(q, projection.value(function, q), points[q].dilationSlope(), from, work);
      }
      for (int k = first; k < end; k++) {
        double factor = material().lambda() * work[k];
        double[] row = matrix[k];
        for (int j = k; j < end; j++) {
          row[j] += factor * work[j];
        }
      }
    }
    for (int k = first; k < end; k++) {
      for (int j = first; j < k; j++) {
        matrix[k][j] = matrix[j][k];
      }
    }
  }

  /** Adds the nodes' internal forces, and the residuals of the pressure's equations. */
  void addForces(double[] out) {
    for (int q = 0; q < cell.points(); q++) {
      cell.test(q, 1, points[q].stress().nodal(), 0, cell.nodes(), out);
    }
    if (formulation().mixed()) {
      pressure.addResidual(dilations, out, cell.nodes() * dimension);
    }
  }

  /** Adds a multiple of their derivative, in which the modes follow the unknowns. */
  void addStiffness(double factor, double[] out) {
    int nodal = cell.nodes() * dimension;
    int count = cell.modes() * dimension;
    int size = nodal + cell.corners();
    int end = size + count;
    findStiffness(0);
    if (formulation().mixed()) {
      findPressureRows(nodal + count);
    }
    modeStiffness.factor(matrix, nodal, count);
    for (int k = 0; k < size; k++) {
      double[] column = matrix[k < nodal ? k : k + count];
      System.arraycopy(column, nodal, correction, 0, count);
      modeStiffness.solve(correction);
      for (int m = 0; m < count; m++) {
        double[] coupling = matrix[nodal + m];
        for (int j = 0; j < end; j++) {
          column[j] -= correction[m] * coupling[j];
        }
      }
      for (int j = 0; j < size; j++) {
        out[k * size + j] += factor * column[j < nodal ? j : j + count];
      }
    }
  }

  /** Borders the matrix, whose functions end at this row, with the pressure's. */
  private void findPressureRows(int first) {
    for (int a = 0; a < cell.corners(); a++) {
      double[] row = matrix[first + a];
      Arrays.fill(row, 0);
      for (int q = 0; q < cell.points(); q++) {
        test(q, -cell.pressureBasis(q)[a], points[q].dilationSlope(), 0, row);
      }
      for (int k = 0; k < first; k++) {
        matrix[k][first + a] = row[k];
      }
      pressure.addDerivative(a, row, first);
    }
  }

  /**
   * Writes the Cauchy stress at a point. In a mixed cell, all of lambda acts on the smooth dilation
   * that the pressure stands for. Afterwards the cell must be entered again for anything else.
   */
  void cauchy(int point, double[] out) {
    if (formulation().mixed()) {
      double excess = dilations[point] - tensions[point] / material().mixedLambda();
      points[point].findStress(tensions[point] - material().pointwiseLambda() * excess);
    }
    points[point].cauchy(out);
  }

  /** The square of the modes' gradient at a point. */
  double squaredModeGradient(int point) {
    Arrays.fill(tensor, 0);
    cell.addModeGradient(point, amplitudes, tensor);
    return Vectors.dot(tensor, tensor);
  }

  private Formulation formulation() {
    return body.formulations()[item];
  }

  private Material material() {
    return body.materials().of(item);
  }

  private NumericalException failure(String what, int point) {
    return new NumericalException(
        what
            + Positions.format(Arrays.copyOf(cell.position(point), dimension))
            + ". Check the loads and the elastic constants.");
  }
}

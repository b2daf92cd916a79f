package couplet.solid;

import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import java.util.Arrays;

/**
 * The functions of one undeformed cell at all its points: those of the nodes, then the incompatible
 * modes. A local vector has one value for each function and axis.
 */
final class CellFunctions {
  private final Body body;
  private final int dimension;
  private final CellValues cell;
  private final double[] volumes;
  private final double[][] positions;

  /** For each point, at {@code 3 * function + axis}. */
  private final double[][] gradients;

  /** For each point, one over the radius in a body of revolution, or else zero. */
  private final double[] curvatures;

  private final double[][] referenceAxes = new double[3][3];
  private final double[] slope = new double[3];
  private final double[] jacobians;
  private int item;

  CellFunctions(Body body) {
    this.body = body;
    dimension = body.space().dimension();
    cell = new CellValues(dimension);
    int points = body.mostPoints();
    volumes = new double[points];
    jacobians = new double[points];
    curvatures = new double[points];
    positions = new double[points][3];
    gradients = new double[points][CellValues.MAX_VALUES];
  }

  void enter(int next) {
    item = next;
    Tabulation table = table();
    cell.enter(body.geometry().coordinates(), body.geometry().cells()[item]);
    for (int q = 0; q < table.points(); q++) {
      cell.at(body.geometryTables()[item], table, q);
      cell.position(positions[q]);
      double radius = positions[q][1];
      jacobians[q] = cell.volume() / table.weights()[q];
      volumes[q] = cell.volume() * (body.axisymmetric() ? 2 * Math.PI * radius : 1);
      curvatures[q] = body.axisymmetric() ? 1 / radius : 0;
      for (int a = 0; a < table.size(); a++) {
        cell.basisGradient(a, slope);
        System.arraycopy(slope, 0, gradients[q], 3 * a, 3);
      }
    }
    if (modes() > 0) {
      mapModes(body.formulations()[item]);
    }
  }

  /**
   * The modes are mapped as at the cell's centre (Taylor, Beresford and Wilson, 1976) and have no
   * mean, so that a uniform stress does no work on them.
   */
  private void mapModes(Formulation formulation) {
    cell.at(formulation.centre(), formulation.coordinates(), 0);
    for (int axis = 0; axis < dimension; axis++) {
      cell.basisGradient(axis, referenceAxes[axis]);
    }
    int points = points();
    for (int mode = 0; mode < modes(); mode++) {
      for (int j = 0; j < 3; j++) {
        int entry = 3 * (nodes() + mode) + j;
        double sum = 0;
        double volume = 0;
        for (int q = 0; q < points; q++) {
          double value = 0;
          for (int axis = 0; axis < dimension; axis++) {
            value += formulation.modes()[mode][q][axis] * referenceAxes[axis][j];
          }
          gradients[q][entry] = value * cell.volume() / jacobians[q];
          sum += volumes[q] * gradients[q][entry];
          volume += volumes[q];
        }
        for (int q = 0; q < points; q++) {
          gradients[q][entry] -= sum / volume;
        }
      }
    }
  }

  Tabulation table() {
    return body.tables()[item];
  }

  int points() {
    return table().points();
  }

  int nodes() {
    return table().size();
  }

  int modes() {
    return body.formulations()[item].modes().length;
  }

  /** The number of pressure unknowns. */
  int corners() {
    return body.formulations()[item].pressure().size();
  }

  /** Their functions at a point. */
  double[] pressureBasis(int point) {
    return body.formulations()[item].pressure().values()[point];
  }

  /** The volume that a point stands for, of the full revolution if there is one. */
  double volume(int point) {
    return volumes[point];
  }

  double[] position(int point) {
    return positions[point];
  }

  /** Writes the gradient of the nodes' part of a local vector. A translation gives exactly none. */
  void nodalGradient(int point, double[] local, double[] out) {
    double[] g = gradients[point];
    int nodes = nodes();
    Arrays.fill(out, 0);
    for (int i = 0; i < dimension; i++) {
      for (int a = 1; a < nodes; a++) {
        double value = local[a * dimension + i] - local[i];
        out[3 * i] += value * g[3 * a];
        out[3 * i + 1] += value * g[3 * a + 1];
        out[3 * i + 2] += value * g[3 * a + 2];
      }
    }
    for (int a = 0; body.axisymmetric() && a < nodes; a++) {
      out[8] += hoop(point, a) * local[2 * a + 1];
    }
  }

  /** Adds the gradient of the modes with these amplitudes. */
  void addModeGradient(int point, double[] amplitudes, double[] out) {
    double[] g = gradients[point];
    int first = 3 * nodes();
    for (int mode = 0, modes = modes(); mode < modes; mode++) {
      for (int i = 0; i < dimension; i++) {
        double value = amplitudes[mode * dimension + i];
        out[3 * i] += value * g[first + 3 * mode];
        out[3 * i + 1] += value * g[first + 3 * mode + 1];
        out[3 * i + 2] += value * g[first + 3 * mode + 2];
      }
    }
  }

  /** Writes the gradient of one function along one axis. */
  void unitGradient(int point, int function, int axis, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < 3; j++) {
      out[3 * axis + j] = gradients[point][3 * function + j];
    }
    if (body.axisymmetric() && axis == 1 && function < nodes()) {
      out[8] = hoop(point, function);
    }
  }

  /** Adds a multiple of a tensor's work on the gradient of each function in a range. */
  void test(int point, double factor, double[] tensor, int from, int to, double[] out) {
    double[] g = gradients[point];
    double weight = factor * volumes[point];
    for (int i = 0; i < dimension; i++) {
      double x = weight * tensor[3 * i];
      double y = weight * tensor[3 * i + 1];
      double z = weight * tensor[3 * i + 2];
      for (int a = from; a < to; a++) {
        out[a * dimension + i] += x * g[3 * a] + y * g[3 * a + 1] + z * g[3 * a + 2];
      }
    }
    for (int a = from; body.axisymmetric() && a < Math.min(to, nodes()); a++) {
      out[2 * a + 1] += weight * tensor[8] * hoop(point, a);
    }
  }

  /** The size of the gradient that these amplitudes of the modes have at the first point. */
  double modeSize(double[] amplitudes) {
    double sum = 0;
    for (int mode = 0; mode < modes(); mode++) {
      System.arraycopy(gradients[0], 3 * (nodes() + mode), slope, 0, 3);
      for (int i = 0; i < dimension; i++) {
        double amplitude = amplitudes[mode * dimension + i];
        sum += amplitude * amplitude * Vectors.dot(slope, slope);
      }
    }
    return Math.sqrt(sum);
  }

  private double hoop(int point, int node) {
    return table().values()[point][node] * curvatures[point];
  }
}

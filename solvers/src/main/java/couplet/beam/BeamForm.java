package couplet.beam;

import couplet.fem.Constraints;
import couplet.fem.Quadrature;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.linalg.lu.SparseLu;
import couplet.participant.Expression;
import couplet.participant.Settings;
import couplet.participant.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The beam's principle of virtual displacements, without supports and without the forces of ports.
 */
final class BeamForm {
  private static final int LOCAL = 2 * BeamAxis.PER_NODE;

  /** Exact for the mass matrix. */
  private static final Quadrature RULE = Quadrature.of(Shape.LINE, 7);

  private final BeamAxis axis;
  private final Section section;
  private final Expression pressure;
  private final double mass;
  private final int size;
  private double pressureShare = 1;

  /** By element and quadrature point. */
  private final Hermite[][] bases;

  private final double[][][] positions;

  // At the point in hand: q, the derivatives of the energy, and the load that the beam must bear.
  private final double[] strains = new double[4];
  private final double[] stresses = new double[4];
  private final double[] moduli = new double[16];
  private final double[] load = new double[2];
  private final double[] normal = new double[2];

  /**
   * The beam at the time in a step at which its equations hold.
   *
   * @param pressure the unknown pressure; zero without a control point
   * @param pressureWeight its derivative with respect to the last unknown
   * @param displacementWeight the derivative of the displacement with respect to the unknowns
   * @param accelerationWeight that of the acceleration
   */
  record Stage(
      double time,
      double[] displacement,
      double[] acceleration,
      double pressure,
      double pressureWeight,
      double displacementWeight,
      double accelerationWeight) {}

  /** The form of so many unknowns. The last is a pressure besides this one. */
  BeamForm(Settings settings, BeamAxis axis, Expression pressure, int size) {
    this.axis = axis;
    this.size = size;
    section = new Section(settings);
    this.pressure = pressure;
    mass = settings.get(BeamType.DENSITY) * settings.get(BeamType.THICKNESS);
    bases = new Hermite[axis.elements()][RULE.size()];
    positions = new double[axis.elements()][RULE.size()][];
    for (int element = 0; element < axis.elements(); element++) {
      for (int point = 0; point < RULE.size(); point++) {
        bases[element][point] = axis.basis(element, RULE.points()[point][0]);
        positions[element][point] = axis.position(axis.station(element, RULE.points()[point][0]));
      }
    }
  }

  void scaleFollowerLoads(double share) {
    pressureShare = share;
  }

  double[] residual(Stage stage) {
    return assemble(stage, null);
  }

  SparseMatrix jacobian(Stage stage) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(size, size);
    assemble(stage, matrix);
    return matrix.build();
  }

  /** The velocity that a blow of uniform pressure gives the beam at rest, up to a factor. */
  double[] blow(Constraints constraints) {
    SparseMatrix.Builder masses = SparseMatrix.builder(size, size);
    double[] impulse = new double[size];
    for (int element = 0; element < axis.elements(); element++) {
      int offset = BeamAxis.PER_NODE * element;
      for (int point = 0; point < RULE.size(); point++) {
        double[] values = bases[element][point].values();
        double weight = RULE.weights()[point] * axis.length(element);
        for (int row = 0; row < LOCAL; row++) {
          impulse[offset + row] += row % 2 * weight * values[row / 2];
          for (int column = row % 2; column < LOCAL; column += 2) {
            masses.add(
                offset + row, offset + column, weight * values[row / 2] * values[column / 2]);
          }
        }
      }
    }
    SparseLu factors = new SparseLu(Workers.SERIAL);
    factors.factor(
        constraints
            .jacobian(masses.build())
            .plus(SparseMatrix.builder(size, size).add(size - 1, size - 1, 1).build()));
    double[] velocity = new double[size];
    factors.solve(Vectors.product(constraints.tests(), impulse), velocity);
    return Arrays.copyOf(velocity, axis.unknowns());
  }

  private double[] assemble(Stage stage, SparseMatrix.@Nullable Builder matrix) {
    double[] residual = new double[size];
    residual[0] = -section.tension();
    residual[BeamAxis.PER_NODE * axis.elements()] = section.tension();
    // The last column is that of the pressure.
    double[][] local = new double[LOCAL][LOCAL + 1];
    for (int element = 0; element < axis.elements(); element++) {
      int offset = BeamAxis.PER_NODE * element;
      for (int point = 0; point < RULE.size(); point++) {
        Hermite basis = bases[element][point];
        double[] position = positions[element][point];
        double weight = RULE.weights()[point] * axis.length(element);
        double outside =
            stage.pressure()
                + pressureShare * pressure.at(position[0], position[1], 0, stage.time());
        enter(stage, offset, basis, outside);
        for (int row = 0; row < LOCAL; row++) {
          int a = row / 2;
          int i = row % 2;
          residual[offset + row] +=
              weight
                  * (basis.values()[a] * load[i]
                      + basis.slopes()[a] * stresses[i]
                      + basis.bends()[a] * stresses[2 + i]);
        }
        if (matrix != null) {
          addDerivatives(stage, basis, weight, outside, local);
        }
      }
      for (int row = 0; row < LOCAL && matrix != null; row++) {
        for (int column = 0; column < LOCAL; column++) {
          matrix.add(offset + row, offset + column, local[row][column]);
        }
        matrix.add(offset + row, size - 1, local[row][LOCAL]);
        Arrays.fill(local[row], 0);
      }
    }
    return residual;
  }

  private void enter(Stage stage, int offset, Hermite basis, double outside) {
    Arrays.fill(strains, 0);
    Arrays.fill(load, 0);
    for (int k = 0; k < LOCAL; k++) {
      strains[k % 2] += basis.slopes()[k / 2] * stage.displacement()[offset + k];
      strains[2 + k % 2] += basis.bends()[k / 2] * stage.displacement()[offset + k];
      load[k % 2] += mass * basis.values()[k / 2] * stage.acceleration()[offset + k];
    }
    section.differentiate(strains, stresses, moduli);
    // The outer normal times the stretch.
    normal[0] = -strains[1];
    normal[1] = 1 + strains[0];
    load[0] += outside * normal[0];
    load[1] += outside * normal[1];
  }

  private void addDerivatives(
      Stage stage, Hermite basis, double weight, double outside, double[][] local) {
    double[] values = basis.values();
    double[] slopes = basis.slopes();
    double[] bends = basis.bends();
    for (int row = 0; row < LOCAL; row++) {
      int a = row / 2;
      int i = row % 2;
      for (int column = 0; column < LOCAL; column++) {
        int b = column / 2;
        int j = column % 2;
        double stiffness =
            slopes[a] * (moduli[4 * i + j] * slopes[b] + moduli[4 * i + j + 2] * bends[b])
                + bends[a] * (moduli[4 * i + j + 8] * slopes[b] + moduli[4 * i + j + 10] * bends[b])
                + values[a] * outside * (i - j) * slopes[b];
        double inertia = i == j ? mass * values[a] * values[b] : 0;
        local[row][column] +=
            weight
                * (stage.displacementWeight() * stiffness + stage.accelerationWeight() * inertia);
      }
      local[row][LOCAL] += stage.pressureWeight() * weight * values[a] * normal[i];
    }
  }
}

package couplet.motion;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.NodalSpace;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.linalg.Vectors;
import couplet.participant.Settings;

/**
 * The stiffness of a cell against mesh motion. Small cells are stiffer, so that they move whole and
 * the large ones far from the wall take the strain (Stein, Tezduyar and Benney, 2003). It gives the
 * Jacobian only, since the equations are linear.
 */
final class ExtensionKernel implements CellKernel {
  private static final double[] NO_SOURCE = new double[3];

  private final NodalSpace space;
  private final Tabulation[] tables;
  private final boolean harmonic;
  private final double stiffening;

  /** Lame's first constant, for a shear modulus of one. */
  private final double lambda;

  private final CellValues cell;
  private final double[] slope = new double[3];
  private final double[] gradient = new double[9];
  private final double[] stress = new double[9];

  ExtensionKernel(Settings settings, NodalSpace space, Tabulation[] tables) {
    this.space = space;
    this.tables = tables;
    harmonic = settings.get(MotionType.METHOD).equals("harmonic");
    stiffening = settings.get(MotionType.STIFFENING);
    double poisson = settings.get(MotionType.POISSONS_RATIO);
    lambda = 2 * poisson / (1 - 2 * poisson);
    cell = new CellValues(space.dimension());
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    Tabulation table = tables[item];
    int dimension = space.dimension();
    cell.enter(space.grid().coordinates(), space.dofs(item));
    double volume = 0;
    for (int q = 0; q < table.points(); q++) {
      cell.at(table, table, q);
      volume += cell.volume();
    }
    double stiffness = StrictMath.pow(volume, -stiffening);
    for (int q = 0; q < table.points(); q++) {
      cell.at(table, table, q);
      for (int b = 0; b < table.size(); b++) {
        cell.basisGradient(b, slope);
        Vectors.scale(slope, stiffness);
        for (int k = 0; k < dimension; k++) {
          Tensors.outerWithAxis(k, slope, gradient);
          Tensors.isotropic(gradient, 1, lambda * slope[k], stress);
          cell.test(NO_SOURCE, harmonic ? gradient : stress, out, (b * dimension + k) * rows);
        }
      }
    }
  }
}

package couplet.solid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Patch;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import couplet.participant.Settings;
import java.util.function.Supplier;

/**
 * Springs and dashpots between facets and the ground: the integral over the undeformed area of N (k
 * u + c v + n n . (k_n u + c_n v)).
 */
final class FoundationKernel implements CellKernel {
  private final Body body;
  private final Patch patch;
  private final Tabulation[] tables;
  private final Foundation foundation;
  private final Supplier<SolidStage> stages;
  private final CellValues cell;
  private final double[] nodalDisplacement = new double[CellValues.MAX_VALUES];
  private final double[] nodalVelocity = new double[CellValues.MAX_VALUES];
  private final double[] displacement = new double[3];
  private final double[] velocity = new double[3];
  private final double[] normal = new double[3];
  private final double[] force = new double[3];

  /** The stiffnesses, in Pa/m, and the resistances, in Pa s/m. */
  record Foundation(double spring, double dashpot, double normalSpring, double normalDashpot) {
    static Foundation read(Settings boundary) {
      return new Foundation(
          boundary.get(SolidKeys.SPRING),
          boundary.get(SolidKeys.DASHPOT),
          boundary.get(SolidKeys.NORMAL_SPRING),
          boundary.get(SolidKeys.NORMAL_DASHPOT));
    }

    boolean damps() {
      return dashpot > 0 || normalDashpot > 0;
    }

    boolean acts() {
      return damps() || spring > 0 || normalSpring > 0;
    }
  }

  FoundationKernel(Body body, Patch patch, Foundation foundation, Supplier<SolidStage> stages) {
    this.body = body;
    this.patch = patch;
    this.foundation = foundation;
    this.stages = stages;
    tables = patch.tabulate(body.space());
    cell = new CellValues(body.space().dimension());
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    SolidStage stage = stages.get();
    int dimension = body.space().dimension();
    int[] nodes = body.space().dofs(patch.cell(item));
    cell.enter(body.space().grid().coordinates(), nodes);
    cell.gather(stage.displacement(), nodes, nodalDisplacement);
    cell.gather(stage.velocity(), nodes, nodalVelocity);
    for (int q = 0; q < tables[item].points(); q++) {
      cell.at(tables[item], tables[item], q);
      cell.area(normal);
      double area = Vectors.norm(normal);
      Vectors.scale(normal, 1 / area);
      if (body.axisymmetric()) {
        cell.position(force);
        area *= 2 * Math.PI * force[1];
      }
      if (part == Part.RESIDUAL) {
        cell.value(nodalDisplacement, displacement);
        cell.value(nodalVelocity, velocity);
        spreadForce(area, out, 0);
        continue;
      }
      for (int column = 0; column < rows; column++) {
        for (int i = 0; i < 3; i++) {
          double share = i == column % dimension ? cell.basis(column / dimension) : 0;
          displacement[i] = share * stage.displacementWeight();
          velocity[i] = share * stage.velocityWeight();
        }
        spreadForce(area, out, column * rows);
      }
    }
  }

  private void spreadForce(double area, double[] out, int offset) {
    double pressure =
        foundation.normalSpring() * Vectors.dot(normal, displacement)
            + foundation.normalDashpot() * Vectors.dot(normal, velocity);
    for (int i = 0; i < 3; i++) {
      force[i] =
          area
              * (foundation.spring() * displacement[i]
                  + foundation.dashpot() * velocity[i]
                  + pressure * normal[i]);
    }
    cell.spread(force, out, offset);
  }
}

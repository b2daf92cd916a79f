package couplet.solid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.NodalSpace;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.fem.VectorData;
import couplet.linalg.Vectors;
import couplet.participant.Grid;
import couplet.participant.NumericalException;
import java.util.function.Supplier;

/** The balance of momentum on an undeformed cell: the integral of N (rho a - f) + grad N . P. */
final class ElasticityKernel implements CellKernel {
  private final Body body;
  private final Supplier<SolidStage> stages;
  private final StressLaw law;
  private final CellValues cell;
  private final double[] nodalDisplacement = new double[CellValues.MAX_VALUES];
  private final double[] nodalAcceleration = new double[CellValues.MAX_VALUES];
  private final double[] gradient = new double[9];
  private final double[] deformation = new double[9];
  private final double[] stress = new double[9];
  private final double[] source = new double[3];
  private final double[] position = new double[3];
  private final double[] slope = new double[3];

  /** What the kernels of all threads share. The geometry keeps the mesh's own degree. */
  record Body(
      Grid geometry,
      Tabulation[] geometryTables,
      NodalSpace space,
      Tabulation[] tables,
      Material material,
      VectorData bodyForce,
      VectorData gravity) {}

  ElasticityKernel(Body body, Supplier<SolidStage> stages) {
    this.body = body;
    this.stages = stages;
    law = body.material().newLaw();
    cell = new CellValues(body.space().dimension());
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    SolidStage stage = stages.get();
    Tabulation table = body.tables()[item];
    int[] nodes = body.space().dofs(item);
    boolean linear = body.material().linear();
    cell.enter(body.geometry().coordinates(), body.geometry().cells()[item]);
    cell.gather(stage.displacement(), nodes, nodalDisplacement);
    cell.gather(stage.acceleration(), nodes, nodalAcceleration);
    for (int q = 0; q < table.points(); q++) {
      cell.at(body.geometryTables()[item], table, q);
      cell.gradient(nodalDisplacement, gradient);
      Tensors.plusIdentity(gradient, deformation);
      if (!linear && Tensors.determinant(deformation) <= 0) {
        throw new NumericalException(
            "the solid turned inside out at "
                + cell.where()
                + ". Check the loads and the elastic constants.");
      }
      law.stress(gradient, stress);
      if (part == Part.RESIDUAL) {
        addResidual(stage, out);
      } else {
        addJacobian(stage, nodes.length, out, rows);
      }
    }
  }

  private void addResidual(SolidStage stage, double[] out) {
    double density = body.material().density();
    cell.value(nodalAcceleration, source);
    Vectors.scale(source, density);
    if (body.bodyForce().given() || body.gravity().given()) {
      cell.position(position);
      body.bodyForce().add(-1, position, stage.time(), source);
      body.gravity().add(-density, position, stage.time(), source);
    }
    cell.test(source, stress, out, 0);
  }

  private void addJacobian(SolidStage stage, int nodes, double[] out, int rows) {
    int dimension = body.space().dimension();
    for (int b = 0; b < nodes; b++) {
      cell.basisGradient(b, slope);
      Vectors.scale(slope, stage.displacementWeight());
      double mass = body.material().density() * stage.accelerationWeight() * cell.basis(b);
      for (int k = 0; k < dimension; k++) {
        for (int i = 0; i < 3; i++) {
          source[i] = i == k ? mass : 0;
        }
        Tensors.outerWithAxis(k, slope, deformation);
        law.change(deformation, stress);
        cell.test(source, stress, out, (b * dimension + k) * rows);
      }
    }
  }
}

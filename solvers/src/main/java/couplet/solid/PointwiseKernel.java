package couplet.solid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.linalg.Vectors;
import couplet.participant.NumericalException;
import java.util.function.Supplier;

/**
 * The balance of momentum on a plane or 3D cell of the standard formulation, one point at a time.
 */
final class PointwiseKernel implements CellKernel {
  private final Body body;
  private final Supplier<SolidStage> stages;
  private final StressLaw[] laws;
  private final CellValues cell;
  private final double[] nodalDisplacement = new double[CellValues.MAX_VALUES];
  private final double[] nodalAcceleration = new double[CellValues.MAX_VALUES];
  private final double[] gradient = new double[9];
  private final double[] deformation = new double[9];
  private final double[] stress = new double[9];
  private final double[] source = new double[3];
  private final double[] position = new double[3];
  private final double[] slope = new double[3];

  PointwiseKernel(Body body, Supplier<SolidStage> stages) {
    this.body = body;
    this.stages = stages;
    laws = body.materials().list().stream().map(Material::newLaw).toArray(StressLaw[]::new);
    cell = new CellValues(body.space().dimension());
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    SolidStage stage = stages.get();
    Tabulation table = body.tables()[item];
    int[] nodes = body.space().dofs(item);
    Material material = body.materials().of(item);
    StressLaw law = laws[body.materials().numbers()[item]];
    boolean linear = material.linear();
    cell.enter(body.geometry().coordinates(), body.geometry().cells()[item]);
    cell.gather(stage.displacement(), nodes, nodalDisplacement);
    stage.gatherInertia(nodes, body.space().dimension(), material.massDamping(), nodalAcceleration);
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
      law.stress(gradient, 0, stress);
      if (part == Part.RESIDUAL) {
        addResidual(stage, material.density(), out);
      } else {
        addJacobian(stage, material, law, nodes.length, out, rows);
      }
    }
  }

  private void addResidual(SolidStage stage, double density, double[] out) {
    cell.value(nodalAcceleration, source);
    Vectors.scale(source, density);
    if (body.loaded()) {
      cell.position(position);
      body.subtractLoad(density, position, stage.time(), source);
    }
    cell.test(source, stress, out, 0);
  }

  private void addJacobian(
      SolidStage stage, Material material, StressLaw law, int nodes, double[] out, int rows) {
    int dimension = body.space().dimension();
    for (int b = 0; b < nodes; b++) {
      cell.basisGradient(b, slope);
      Vectors.scale(slope, stage.displacementWeight());
      double mass =
          material.density() * stage.inertiaWeight(material.massDamping()) * cell.basis(b);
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

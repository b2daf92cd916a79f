package couplet.solid;

import couplet.fem.CellKernel;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The balance of momentum on an undeformed cell of any formulation: the integral of N (rho (a +
 * damping v) - f) + grad N . P. Where {@link PointwiseKernel} applies, it is the faster.
 */
final class MomentumKernel implements CellKernel {
  private final Body body;
  private final Supplier<SolidStage> stages;
  private final int dimension;
  private final StrainedCell strained;
  private final PointwiseKernel pointwise;

  private final double[] local = new double[StrainedCell.MAX_UNKNOWNS];
  private final double[] source = new double[3];

  MomentumKernel(Body body, Supplier<SolidStage> stages) {
    this.body = body;
    this.stages = stages;
    dimension = body.space().dimension();
    strained = new StrainedCell(body);
    pointwise = new PointwiseKernel(body, stages);
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    if (body.formulations()[item].pointwise() && !body.axisymmetric()) {
      pointwise.integrate(item, part, out, rows);
      return;
    }
    SolidStage stage = stages.get();
    Material material = body.materials().of(item);
    int[] nodes = body.space().dofs(item);
    body.pressures().gather(item, stage.displacement(), local);
    strained.enter(item, local);
    if (part == Part.RESIDUAL) {
      strained.addForces(out);
      stage.gatherInertia(nodes, dimension, material.massDamping(), local);
      addSources(material.density(), stage.time(), out);
    } else {
      strained.addStiffness(stage.displacementWeight(), out);
      addMass(material.density() * stage.inertiaWeight(material.massDamping()), out, rows);
    }
  }

  private void addSources(double density, double time, double[] out) {
    CellFunctions cell = strained.functions();
    for (int q = 0; q < cell.points(); q++) {
      double[] basis = cell.table().values()[q];
      Arrays.fill(source, 0);
      if (body.loaded()) {
        body.subtractLoad(density, cell.position(q), time, source);
      }
      for (int i = 0; i < dimension; i++) {
        double rate = 0;
        for (int a = 0; a < basis.length; a++) {
          rate += basis[a] * local[a * dimension + i];
        }
        double force = cell.volume(q) * (source[i] + density * rate);
        for (int a = 0; a < basis.length; a++) {
          out[a * dimension + i] += basis[a] * force;
        }
      }
    }
  }

  private void addMass(double density, double[] out, int rows) {
    CellFunctions cell = strained.functions();
    double[][] basis = cell.table().values();
    for (int b = 0; b < cell.nodes(); b++) {
      for (int a = 0; a < cell.nodes(); a++) {
        double sum = 0;
        for (int q = 0; q < basis.length; q++) {
          sum += cell.volume(q) * basis[q][a] * basis[q][b];
        }
        for (int i = 0; i < dimension; i++) {
          out[(b * dimension + i) * rows + a * dimension + i] += density * sum;
        }
      }
    }
  }
}

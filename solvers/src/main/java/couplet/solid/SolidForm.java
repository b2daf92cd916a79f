package couplet.solid;

import couplet.fem.CellKernel;
import couplet.fem.Domain;
import couplet.fem.Integral;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.Sparsity;
import couplet.fem.SurfaceLoad;
import couplet.fem.VectorData;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.participant.Expression;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The solid's weak residual before any displacement is prescribed, and its derivative. */
final class SolidForm {
  private final NodalSpace space;
  private final int[][] dofs;
  private final Sparsity pattern;
  private final Integral interior;
  private final List<Integral> deadLoads = new ArrayList<>();
  private final List<Integral> followerLoads = new ArrayList<>();
  private SolidStage stage = new SolidStage(0, new double[0], new double[0], 1, 0);
  private double[] deformed = new double[0];

  SolidForm(
      Settings settings, Domain domain, NodalSpace space, Material material, Workers workers) {
    this.space = space;
    int dimension = space.dimension();
    int degree = 2 * settings.get(SolidKeys.DEGREE) + 1;
    dofs = space.vectorDofs();
    pattern = new Sparsity(size(), size(), dofs, dofs);
    Patch cells = Patch.ofCells(space.grid(), degree);
    ElasticityKernel.Body body =
        new ElasticityKernel.Body(
            domain.grid(),
            cells.tabulate(NodalSpace.geometryOf(domain.grid())),
            space,
            cells.tabulate(space),
            material,
            VectorData.read(settings, SolidKeys.BODY_FORCE, dimension),
            VectorData.read(settings, SolidKeys.GRAVITY, dimension));
    interior = new Integral(cells, dofs, () -> new ElasticityKernel(body, () -> stage), workers);
    settings
        .get(SolidKeys.BOUNDARIES)
        .forEach(
            (name, boundary) -> {
              Supplier<Patch> facets =
                  () ->
                      Patch.ofFacets(
                          space.grid(), domain.facets(List.of(name), boundary.origin()), degree);
              if (boundary.has(SolidKeys.TRACTION)) {
                addLoad(
                    facets.get(),
                    VectorData.read(boundary, SolidKeys.TRACTION, dimension),
                    Expression.constant(0),
                    false);
              }
              if (boundary.has(SolidKeys.PRESSURE)) {
                addLoad(
                    facets.get(),
                    VectorData.ZERO,
                    boundary.get(SolidKeys.PRESSURE),
                    !material.linear());
              }
            });
  }

  private void addLoad(Patch patch, VectorData traction, Expression pressure, boolean follows) {
    SurfaceLoad.Load load = new SurfaceLoad.Load(traction, pressure, true);
    Supplier<SurfaceLoad.Placement> placement =
        () ->
            new SurfaceLoad.Placement(
                follows ? deformed : space.grid().coordinates(), stage.time());
    (follows ? followerLoads : deadLoads)
        .add(
            new Integral(
                patch, dofs, () -> new SurfaceLoad(patch, space, load, placement), Workers.SERIAL));
  }

  int size() {
    return space.size() * space.dimension();
  }

  double[] residual(SolidStage at) {
    moveTo(at);
    double[] residual = new double[size()];
    interior.addResidual(residual);
    deadLoads.forEach(load -> load.addResidual(residual));
    followerLoads.forEach(load -> load.addResidual(residual));
    return residual;
  }

  SparseMatrix jacobian(SolidStage at) {
    moveTo(at);
    SparseMatrix matrix = pattern.zeros();
    followerLoads.forEach(load -> load.addMatrix(CellKernel.Part.SHAPE, dofs, matrix));
    Vectors.scale(matrix.values(), at.displacementWeight());
    interior.addMatrix(CellKernel.Part.JACOBIAN, dofs, matrix);
    return matrix;
  }

  private void moveTo(SolidStage at) {
    stage = at;
    if (!followerLoads.isEmpty()) {
      deformed = Vectors.sum(space.grid().coordinates(), 1, at.displacement());
    }
  }
}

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
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import couplet.mesh.Facet;
import couplet.participant.Expression;
import couplet.participant.NumericalException;
import couplet.participant.Settings;
import couplet.solid.FoundationKernel.Foundation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;

/** The solid's weak residual before any displacement is prescribed, and its derivative. */
final class SolidForm {
  private final Body body;
  private final int size;
  private final NodalSpace space;
  private final int[][] dofs;
  private final Sparsity pattern;

  private final List<Integral> cellTerms = new ArrayList<>();
  private final List<Integral> foundations = new ArrayList<>();

  private final List<Integral> deadLoads = new ArrayList<>();
  private final List<Integral> followerLoads = new ArrayList<>();
  private final boolean damped;
  private double followerShare = 1;
  private SolidStage stage =
      new SolidStage(0, new double[0], new double[0], new double[0], 1, 0, 0);
  private double[] deformed = new double[0];

  /** The form of so many unknowns. It does not depend on those after the pressure. */
  SolidForm(Settings settings, Domain domain, Body body, int size, Workers workers) {
    this.body = body;
    this.size = size;
    space = body.space();
    dofs = space.vectorDofs();
    int[][] all = body.pressures().dofs();
    pattern = new Sparsity(size(), size(), all, all);
    cellTerms.add(
        new Integral(body.cells(), all, () -> new MomentumKernel(body, () -> stage), workers));
    List<Material> materials = body.materials().list();
    if (materials.stream().anyMatch(material -> material.stiffnessDamping() > 0)) {
      DampingKernel.Cell[] cells = DampingKernel.cells(body);
      cellTerms.add(
          new Integral(
              body.cells(), all, () -> new DampingKernel(body, cells, () -> stage), workers));
    }
    SortedMap<String, Settings> boundaries = settings.get(SolidKeys.BOUNDARIES);
    boundaries.forEach(
        (name, boundary) ->
            addBoundary(
                boundary,
                () -> domain.facets(List.of(name), boundary.origin()),
                Body.ruleDegree(settings)));
    damped =
        materials.stream().anyMatch(Material::damps)
            || boundaries.values().stream().map(Foundation::read).anyMatch(Foundation::damps);
  }

  /** The facets are asked for only if needed, since a support may lie on points or edges. */
  private void addBoundary(Settings boundary, Supplier<List<Facet>> facets, int degree) {
    if (boundary.has(SolidKeys.TRACTION)) {
      addLoad(
          Patch.ofFacets(space.grid(), facets.get(), degree),
          VectorData.read(boundary, SolidKeys.TRACTION, space.dimension()),
          Expression.constant(0),
          false);
    }
    if (boundary.has(SolidKeys.PRESSURE)) {
      for (boolean follows : new boolean[] {false, true}) {
        List<Facet> own =
            facets.get().stream()
                .filter(facet -> body.materials().of(facet.cell()).linear() != follows)
                .toList();
        if (!own.isEmpty()) {
          addLoad(
              Patch.ofFacets(space.grid(), own, degree),
              VectorData.ZERO,
              boundary.get(SolidKeys.PRESSURE),
              follows);
        }
      }
    }
    Foundation foundation = Foundation.read(boundary);
    if (foundation.acts()) {
      Patch patch = Patch.ofFacets(space.grid(), facets.get(), degree);
      foundations.add(
          new Integral(
              patch,
              dofs,
              () -> new FoundationKernel(body, patch, foundation, () -> stage),
              Workers.SERIAL));
    }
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
                patch,
                dofs,
                () -> new SurfaceLoad(patch, space, load, placement, body.axisymmetric()),
                Workers.SERIAL));
  }

  /** Whether the residual depends on the velocity. */
  boolean damped() {
    return damped;
  }

  int size() {
    return size;
  }

  void scaleFollowerLoads(double share) {
    followerShare = share;
  }

  double[] residual(SolidStage at) {
    moveTo(at);
    double[] residual = new double[size()];
    cellTerms.forEach(term -> term.addResidual(residual));
    foundations.forEach(term -> term.addResidual(residual));
    deadLoads.forEach(load -> load.addResidual(residual));
    double[] followers = followerShare == 1 ? residual : new double[residual.length];
    followerLoads.forEach(load -> load.addResidual(followers));
    if (followerShare != 1) {
      Vectors.add(residual, followerShare, followers);
    }
    return residual;
  }

  SparseMatrix jacobian(SolidStage at) {
    moveTo(at);
    SparseMatrix matrix = pattern.zeros();
    followerLoads.forEach(load -> load.addMatrix(CellKernel.Part.SENSITIVITY, dofs, matrix));
    Vectors.scale(matrix.values(), followerShare * at.displacementWeight());
    cellTerms.forEach(
        term -> term.addMatrix(CellKernel.Part.JACOBIAN, body.pressures().dofs(), matrix));
    foundations.forEach(term -> term.addMatrix(CellKernel.Part.JACOBIAN, dofs, matrix));
    return matrix;
  }

  /** The unknowns with the pressure that their displacement calls for, in a body at rest. */
  double[] withPressure(double[] unknowns, Workers workers) {
    PressureSpace pressures = body.pressures();
    double[] balanced = Arrays.copyOf(Arrays.copyOf(unknowns, pressures.first()), unknowns.length);
    if (pressures.size() == 0 || Vectors.norm(balanced) == 0) {
      return balanced;
    }
    double[] rest = new double[pressures.first()];
    SolidStage at = new SolidStage(0, balanced, rest, rest, 1, 0, 0);
    int first = pressures.first();
    int end = pressures.end();
    double[] tensions = new double[pressures.size()];
    try {
      double[] residual = Arrays.copyOfRange(residual(at), first, end);
      SparseLu factors = new SparseLu(workers);
      factors.factor(MixedInverse.block(jacobian(at), first, end, first, end));
      factors.solve(residual, tensions);
    } catch (NumericalException | SingularMatrixException impossibleShape) {
      return balanced; // The first solve says where.
    }
    for (int k = 0; k < tensions.length; k++) {
      balanced[first + k] = -tensions[k];
    }
    return balanced;
  }

  private void moveTo(SolidStage at) {
    stage = at;
    if (!followerLoads.isEmpty()) {
      deformed =
          Vectors.sum(
              space.grid().coordinates(),
              1,
              Arrays.copyOf(at.displacement(), body.pressures().first()));
    }
  }
}

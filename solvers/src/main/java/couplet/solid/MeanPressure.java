package couplet.solid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Integral;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.Sparsity;
import couplet.fem.SurfaceLoad;
import couplet.fem.Tabulation;
import couplet.fem.VectorData;
import couplet.fem.WettedShape;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.mesh.Facet;
import couplet.participant.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves the mean pressure in a fluid's forces to the shape on which the solid's law expects it.
 *
 * <p>A pressure's forces turn with a deformed wall. A nonlinear law balances that with the turning
 * of its own stress, but a linear law has none, so an ambient pressure would stiffen it. Under a
 * fluid on a fixed mesh it is the other way round. With the nodes' area vectors A(u) and unit
 * normals n, the mean pressure p is one more unknown:
 *
 * <pre>n . (forces + p A(as the fluid sees it)) = 0</pre>
 *
 * <p>The solid then bears the forces plus p (A(as the fluid sees it) - A(as the law does)).
 */
final class MeanPressure {
  private final int unknown;
  private final int size;
  private final NodalSpace space;
  private final int[][] dofs;
  private final Sparsity pattern;
  private final boolean deformed;

  /** Give A on the whole port, and on its facets whose law expects the other shape. */
  private final Integral whole;

  private final Integral moved;
  private final double[] normals;
  private final double[] movedAtRest;
  private final double areaAtRest;

  // At the trial.
  private double[] coordinates;
  private double[] turning = new double[0];
  private double area;
  private double pressure;

  /**
   * That on these facets, as one of so many unknowns.
   *
   * @param shape must be known
   */
  MeanPressure(
      Body body, List<Facet> facets, WettedShape shape, int degree, int unknown, int size) {
    this.unknown = unknown;
    this.size = size;
    space = body.space();
    deformed = shape == WettedShape.DEFORMED;
    int[][] all = space.vectorDofs();
    dofs = new int[all.length][0];
    facets.forEach(facet -> dofs[facet.cell()] = all[facet.cell()]);
    pattern = new Sparsity(size, size, dofs, dofs);
    coordinates = space.grid().coordinates();
    whole = areas(body, facets, degree);
    moved = areas(body, mismatched(body, facets, shape), degree);
    normals = normals(facets);
    movedAtRest = sum(moved);
    areaAtRest = Vectors.dot(normals, sum(whole));
  }

  /** Those facets whose law expects a pressure on another shape than the fluid's. */
  static List<Facet> mismatched(Body body, List<Facet> facets, WettedShape shape) {
    return facets.stream()
        .filter(
            facet ->
                shape
                    == (body.materials().of(facet.cell()).linear()
                        ? WettedShape.DEFORMED
                        : WettedShape.UNDEFORMED))
        .toList();
  }

  private Integral areas(Body body, List<Facet> facets, int degree) {
    Patch patch = Patch.ofFacets(space.grid(), facets, degree);
    SurfaceLoad.Load unit = new SurfaceLoad.Load(VectorData.ZERO, Expression.constant(1), true);
    return new Integral(
        patch,
        dofs,
        () ->
            new SurfaceLoad(
                patch,
                space,
                unit,
                () -> new SurfaceLoad.Placement(coordinates, 0),
                body.axisymmetric()),
        Workers.SERIAL);
  }

  /** At each node, the mean of the unit normals at the centres of its facets. */
  private double[] normals(List<Facet> facets) {
    int dimension = space.dimension();
    Tabulation[] tables = Patch.ofFacets(space.grid(), facets, 1).tabulate(space);
    CellValues cell = new CellValues(dimension);
    double[] sums = new double[size];
    int[] counts = new int[space.size()];
    double[] normal = new double[3];
    for (int item = 0; item < tables.length; item++) {
      cell.enter(coordinates, space.dofs(facets.get(item).cell()));
      double[] mean = new double[3];
      for (int q = 0; q < tables[item].points(); q++) {
        cell.at(tables[item], tables[item], q);
        cell.area(normal);
        Vectors.add(mean, 1, normal);
      }
      for (int node : space.nodes(facets.get(item))) {
        counts[node]++;
        for (int axis = 0; axis < dimension; axis++) {
          sums[node * dimension + axis] += mean[axis] / Vectors.norm(mean);
        }
      }
    }
    for (int k = 0; k < counts.length * dimension; k++) {
      sums[k] /= Math.max(1, counts[k / dimension]);
    }
    return sums;
  }

  private double[] sum(Integral areas) {
    double[] sum = new double[size];
    areas.addResidual(sum);
    return sum;
  }

  /** The matrix that takes forces on all nodes to this unknown's equation. */
  SparseMatrix byForces() {
    SparseMatrix.Builder row = SparseMatrix.builder(size, size);
    IntStream.range(0, size)
        .filter(k -> normals[k] != 0)
        .forEach(k -> row.add(unknown, k, normals[k]));
    return row.build();
  }

  /** Adds all terms but that one, for a wall with the displacement that starts these unknowns. */
  void addResidual(double[] wall, double[] trial, double[] residual) {
    double[] undeformed = space.grid().coordinates();
    coordinates = Vectors.sum(undeformed, 1, Arrays.copyOf(wall, undeformed.length));
    pressure = trial[unknown];
    turning = Vectors.minus(sum(moved), movedAtRest);
    area = deformed ? Vectors.dot(normals, sum(whole)) : areaAtRest;
    Vectors.add(residual, sign() * pressure, turning);
    residual[unknown] += pressure * area;
  }

  private double sign() {
    return deformed ? -1 : 1;
  }

  /** Their derivative, where the wall moves by this share of the trial. */
  SparseMatrix jacobian(double share) {
    SparseMatrix.Builder border = SparseMatrix.builder(size, size).add(unknown, unknown, area);
    SparseMatrix slopes = slopes(moved);
    double[] areaSlopes =
        deformed ? Vectors.product(slopes(whole).transposed(), normals) : new double[size];
    for (int k = 0; k < size; k++) {
      if (slopes.rowStart()[k + 1] > slopes.rowStart()[k]) {
        border
            .add(k, unknown, sign() * turning[k])
            .add(unknown, k, share * pressure * areaSlopes[k]);
      }
    }
    return slopes.scaled(sign() * share * pressure).plus(border.build());
  }

  private SparseMatrix slopes(Integral areas) {
    SparseMatrix slopes = pattern.zeros();
    areas.addMatrix(CellKernel.Part.SENSITIVITY, dofs, slopes);
    return slopes;
  }
}

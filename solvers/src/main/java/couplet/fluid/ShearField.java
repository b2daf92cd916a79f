package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.NodalSpace;
import couplet.fem.Quadrature;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The wall shear stress of one flow on some facets: the part along the wall of the fluid's pull on
 * it. That is -mu (grad u + grad u') n in the cell beside the wall, and what {@link ShearDefect}
 * adds. The gradient of linear cells is too rough to be read at a point, so theirs is interpolated
 * between means at the nodes, which are filtered.
 */
final class ShearField {
  private static final int PASSES = 3;
  private final FlowSpaces spaces;
  private final NodalSpace space;
  private final double viscosity;
  private final List<Facet> facets;
  private final FlowStage flow;
  private final double[] defect;
  private final FacetPoint point;
  private final double[] velocities = new double[CellValues.MAX_VALUES];
  private final double[] defects = new double[CellValues.MAX_VALUES];
  private final double[] means = new double[CellValues.MAX_VALUES];
  private double @Nullable [] nodal;

  /** The defect may be empty, for the gradient's stress alone. */
  ShearField(
      FlowSpaces spaces, double viscosity, List<Facet> facets, FlowStage flow, double[] defect) {
    this.spaces = spaces;
    space = spaces.velocity();
    this.viscosity = viscosity;
    this.facets = facets;
    this.flow = flow;
    this.defect = defect;
    point = new FacetPoint(spaces);
  }

  /**
   * The basis at points of a facet, in the reference coordinates of its cell, each of weight one.
   */
  static Tabulation tabulate(NodalSpace space, Facet facet, double[][] points) {
    Shape shape = space.grid().types()[facet.cell()].shape();
    double[] weights = new double[points.length];
    Arrays.fill(weights, 1);
    Tabulation inside = Tabulation.of(space.basis(facet.cell()), new Quadrature(points, weights));
    Quadrature any = new Quadrature(new double[][] {new double[2]}, new double[] {1});
    double[] normal =
        Tabulation.onFacet(space.basis(facet.cell()), shape, facet.side(), any).normal();
    return new Tabulation(inside.size(), weights, inside.values(), inside.gradients(), normal);
  }

  /** The stress at each point of a table on a facet of a cell, with three components. */
  double[][] at(int cell, Tabulation table) {
    boolean interpolated = interpolated();
    if (interpolated) {
      point.cell().gather(nodal(), space.dofs(cell), means);
    }
    enter(cell);
    double[][] stresses = new double[table.points()][3];
    for (int q = 0; q < stresses.length; q++) {
      point.at(table, q);
      if (interpolated) {
        point.cell().value(means, stresses[q]);
        alongWall(stresses[q]);
      } else {
        stresses[q] = direct();
      }
    }
    return stresses;
  }

  /**
   * The integrals over some of the facets of the stress's magnitude, of the defect's, and of one.
   */
  double[] integrals(FlowSpaces.Tables tables) {
    double[] sums = new double[3];
    double[] missed = new double[3];
    for (int item = 0; item < tables.patch().size(); item++) {
      Tabulation table = tables.velocity()[item];
      double[][] stresses = at(tables.patch().cell(item), table);
      for (int q = 0; q < stresses.length; q++) {
        point.at(table, q);
        point.cell().value(defects, missed);
        alongWall(missed);
        Vectors.add(
            sums,
            Vectors.norm(point.area()),
            new double[] {Vectors.norm(stresses[q]), Vectors.norm(missed), 1});
      }
    }
    return sums;
  }

  /** At each node of the facets, the mean over those that meet there; elsewhere zero. */
  double[] nodal() {
    if (nodal != null) {
      return nodal;
    }
    int dimension = space.dimension();
    double[] field = new double[spaces.velocitySize()];
    double[] weights = new double[space.size()];
    Map<Side, Nodes> known = new HashMap<>();
    for (Facet facet : facets) {
      CellType type = space.grid().types()[facet.cell()];
      Nodes own =
          known.computeIfAbsent(
              new Side(type, facet.side()),
              side -> {
                int[] local = space.localNodes(facet);
                return new Nodes(
                    local,
                    tabulate(
                        space,
                        facet,
                        Arrays.stream(local).mapToObj(type::node).toArray(double[][]::new)));
              });
      enter(facet.cell());
      for (int a = 0; a < own.local().length; a++) {
        point.at(own.table(), a);
        int node = space.dofs(facet.cell())[own.local()[a]];
        double weight = defect.length == 0 ? 1 : Vectors.norm(point.section());
        double[] stress = direct();
        weights[node] += weight;
        for (int i = 0; i < dimension; i++) {
          field[node * dimension + i] += weight * stress[i];
        }
      }
    }
    Arrays.setAll(field, k -> weights[k / dimension] == 0 ? 0 : field[k] / weights[k / dimension]);
    nodal = interpolated() ? filtered(field) : field;
    return nodal;
  }

  private boolean interpolated() {
    return spaces.degree() == 1 && defect.length > 0;
  }

  /**
   * Takes out the scatter from node to node, which on irregular tetrahedra is a third of the
   * stress. With S for some passes of averaging, the filter is 2 S - S S: it keeps the total force,
   * and changes a smooth field by the fourth power of the cells' size.
   */
  private double[] filtered(double[] field) {
    int[][] corners = facets.stream().map(space::nodes).toArray(int[][]::new);
    double[] areas = new double[corners.length];
    FlowSpaces.Tables tables = spaces.facets(facets);
    for (int item = 0; item < areas.length; item++) {
      enter(tables.patch().cell(item));
      for (int q = 0; q < tables.velocity()[item].points(); q++) {
        point.at(tables.velocity()[item], q);
        areas[item] += Vectors.norm(point.area());
      }
    }
    double[] once = averaged(field, corners, areas);
    return Vectors.sum(Vectors.sum(once, 1, once), -1, averaged(once, corners, areas));
  }

  /** In each pass a node takes the mean of its facets' means, weighted by their areas. */
  private double[] averaged(double[] field, int[][] corners, double[] areas) {
    int dimension = space.dimension();
    double[] values = field;
    for (int pass = 0; pass < PASSES; pass++) {
      double[] sums = new double[values.length];
      double[] weights = new double[space.size()];
      for (int item = 0; item < corners.length; item++) {
        double weight = areas[item] / corners[item].length;
        for (int node : corners[item]) {
          weights[node] += weight;
          for (int other : corners[item]) {
            for (int i = 0; i < dimension; i++) {
              sums[node * dimension + i] +=
                  weight * values[other * dimension + i] / corners[item].length;
            }
          }
        }
      }
      Arrays.setAll(sums, k -> weights[k / dimension] == 0 ? 0 : sums[k] / weights[k / dimension]);
      values = sums;
    }
    return values;
  }

  private record Side(CellType type, int side) {}

  private record Nodes(int[] local, Tabulation table) {}

  private void enter(int cell) {
    point.cell().enter(flow.coordinates(), space.dofs(cell));
    point.cell().gather(flow.unknowns(), space.dofs(cell), velocities);
    if (defect.length > 0) {
      point.cell().gather(defect, space.dofs(cell), defects);
    }
  }

  private double[] direct() {
    double[] gradient = new double[9];
    point.cell().gradient(velocities, gradient);
    double[] section = point.section();
    double[] stress = new double[3];
    point.cell().value(defects, stress);
    for (int i = 0; i < 3; i++) {
      stress[i] -=
          viscosity
              * (Tensors.row(gradient, i, section) + Tensors.column(gradient, i, section))
              / Vectors.norm(section);
    }
    alongWall(stress);
    return stress;
  }

  private void alongWall(double[] vector) {
    double[] section = point.section();
    Vectors.add(vector, -Vectors.dot(vector, section) / Vectors.dot(section, section), section);
  }
}

package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.NodalSpace;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The wall shear stress of one flow on some facets: the part along the wall of the fluid's pull on
 * it. That is -mu (grad u + grad u') n in the cell beside the wall, and what {@link ShearDefect}
 * adds. The gradient of linear cells is too rough to be read at a point, so theirs is interpolated
 * between means at the nodes, which are filtered.
 */
final class ShearField {
  private final FlowSpaces spaces;
  private final NodalSpace space;
  private final double viscosity;
  private final WallMesh mesh;
  private final FlowStage flow;
  private final double[] defect;
  private final FacetPoint point;
  private final double[] velocities = new double[CellValues.MAX_VALUES];
  private final double[] defects = new double[CellValues.MAX_VALUES];
  private final boolean interpolated;
  private double @Nullable [] means;

  /** The defect may be empty, for the gradient's stress alone. */
  ShearField(FlowSpaces spaces, double viscosity, WallMesh mesh, FlowStage flow, double[] defect) {
    this.spaces = spaces;
    space = spaces.velocity();
    this.viscosity = viscosity;
    this.mesh = mesh;
    this.flow = flow;
    this.defect = defect;
    point = new FacetPoint(spaces);
    interpolated = spaces.degree() == 1 && defect.length > 0;
  }

  /** The stress at each point of a table on a facet, with three components. */
  double[][] at(Facet facet, Tabulation table) {
    double[] field = interpolated ? means() : new double[0];
    WallMesh.Face face = mesh.face(facet);
    enter(facet.cell());
    double[][] stresses = new double[table.points()][3];
    for (int q = 0; q < stresses.length; q++) {
      point.at(table, q);
      if (!interpolated) {
        stresses[q] = direct();
        continue;
      }
      for (int a = 0; a < face.local().length; a++) {
        for (int i = 0; i < 3; i++) {
          stresses[q][i] += table.values()[q][face.local()[a]] * field[3 * face.points()[a] + i];
        }
      }
      alongWall(stresses[q]);
    }
    return stresses;
  }

  /**
   * The integrals over some of the facets of the stress's magnitude, of the defect's, and of one.
   */
  double[] integrals(List<Facet> facets, FlowSpaces.Tables tables) {
    double[] sums = new double[3];
    double[] missed = new double[3];
    for (int item = 0; item < facets.size(); item++) {
      Tabulation table = tables.velocity()[item];
      double[][] stresses = at(facets.get(item), table);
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
    int dimension = space.dimension();
    double[] field = new double[spaces.velocitySize()];
    int[] counts = new int[space.size()];
    for (Facet facet : mesh.facets()) {
      WallMesh.Face face = mesh.face(facet);
      double[][] stresses = interpolated ? new double[0][] : at(facet, face.atNodes());
      for (int a = 0; a < face.local().length; a++) {
        int node = space.dofs(face.cell())[face.local()[a]];
        counts[node]++;
        for (int i = 0; i < dimension; i++) {
          field[node * dimension + i] +=
              interpolated ? means()[3 * face.points()[a] + i] : stresses[a][i];
        }
      }
    }
    Arrays.setAll(field, k -> field[k] / Math.max(1, counts[k / dimension]));
    return field;
  }

  /** The filtered means at the wall's points, with three components. */
  private double[] means() {
    if (means == null) {
      double[] sums = new double[3 * mesh.size()];
      double[] weights = new double[mesh.size()];
      for (Facet facet : mesh.facets()) {
        WallMesh.Face face = mesh.face(facet);
        enter(face.cell());
        for (int a = 0; a < face.points().length; a++) {
          point.at(face.atNodes(), a);
          double weight = Vectors.norm(point.section());
          double[] stress = direct();
          weights[face.points()[a]] += weight;
          for (int i = 0; i < 3; i++) {
            sums[3 * face.points()[a] + i] += weight * stress[i];
          }
        }
      }
      Arrays.setAll(sums, k -> sums[k] / weights[k / 3]);
      means = mesh.filtered(sums, flow.coordinates());
    }
    return means;
  }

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

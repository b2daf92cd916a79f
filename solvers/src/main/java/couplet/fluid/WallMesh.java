package couplet.fluid;

import couplet.fem.NodalSpace;
import couplet.fem.Quadrature;
import couplet.fem.SmoothPieces;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Some facets as a surface that carries a field. Its points are the facets' nodes, once for each
 * smooth piece, so that a field may jump at a corner.
 */
final class WallMesh {
  private static final int PASSES = 3;

  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final List<Facet> facets;
  private final Map<Facet, Face> faces = new HashMap<>();
  private int size;

  /**
   * One facet.
   *
   * @param local the place of each of its nodes in its cell
   * @param atNodes the cell's basis at those
   * @param points the point of each
   */
  record Face(int cell, int[] local, Tabulation atNodes, int[] points) {}

  private record Side(CellType type, int side) {}

  WallMesh(FlowSpaces spaces, List<Facet> facets) {
    this.spaces = spaces;
    this.facets = facets;
    tables = spaces.facets(facets);
    NodalSpace space = spaces.velocity();
    Map<Side, Tabulation> known = new HashMap<>();
    for (List<Facet> piece : SmoothPieces.of(space, facets)) {
      Map<Integer, Integer> points = new HashMap<>();
      for (Facet facet : piece) {
        CellType type = space.grid().types()[facet.cell()];
        int[] local = space.localNodes(facet);
        faces.put(
            facet,
            new Face(
                facet.cell(),
                local,
                known.computeIfAbsent(
                    new Side(type, facet.side()),
                    side ->
                        tabulate(
                            space,
                            facet,
                            Arrays.stream(local).mapToObj(type::node).toArray(double[][]::new))),
                Arrays.stream(local)
                    .map(a -> points.computeIfAbsent(space.dofs(facet.cell())[a], node -> size++))
                    .toArray()));
      }
    }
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

  List<Facet> facets() {
    return facets;
  }

  Face face(Facet facet) {
    return Objects.requireNonNull(faces.get(facet));
  }

  /** The number of points. */
  int size() {
    return size;
  }

  /**
   * Takes the scatter from point to point out of a field of three components; on irregular
   * tetrahedra that is a third of the wall shear stress. With S for some passes of averaging, the
   * filter is 2 S - S S. It keeps the field's integral, and changes a smooth one by the fourth
   * power of the cells' size.
   */
  double[] filtered(double[] field, double[] coordinates) {
    double[] areas = new double[facets.size()];
    FacetPoint point = new FacetPoint(spaces);
    for (int item = 0; item < areas.length; item++) {
      point.cell().enter(coordinates, spaces.velocity().dofs(tables.patch().cell(item)));
      for (int q = 0; q < tables.velocity()[item].points(); q++) {
        point.at(tables.velocity()[item], q);
        areas[item] += Vectors.norm(point.area());
      }
    }
    double[] once = averaged(field, areas);
    return Vectors.sum(Vectors.sum(once, 1, once), -1, averaged(once, areas));
  }

  /** In each pass a point takes the mean of its facets' means, weighted by their areas. */
  private double[] averaged(double[] field, double[] areas) {
    double[] values = field;
    for (int pass = 0; pass < PASSES; pass++) {
      double[] sums = new double[values.length];
      double[] weights = new double[size];
      for (int item = 0; item < areas.length; item++) {
        int[] points = face(facets.get(item)).points();
        double weight = areas[item] / points.length;
        for (int point : points) {
          weights[point] += weight;
          for (int other : points) {
            for (int i = 0; i < 3; i++) {
              sums[3 * point + i] += weight * values[3 * other + i] / points.length;
            }
          }
        }
      }
      Arrays.setAll(sums, k -> weights[k / 3] == 0 ? 0 : sums[k] / weights[k / 3]);
      values = sums;
    }
    return values;
  }
}

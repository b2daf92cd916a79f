package couplet.fem;

import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.mesh.FlatFacet;
import couplet.participant.CellType;
import couplet.participant.ProbeRequest;
import couplet.participant.Shape;
import couplet.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A position as the cells see it: one place, or one in each cell that touches it.
 *
 * @param places the nearest cells
 * @param excess how far outside them the position lies, in cell sizes; negative well inside a cell
 */
public record Location(List<Place> places, double excess) {
  /**
   * A position this far outside still counts as on a wall, since cells only approximate a curve.
   */
  private static final double OUTSIDE = 0.01;

  /** A cell's field is continued this far beyond it at most, which rules out a thin wall layer. */
  private static final double CONTINUED = 0.25;

  private static final double TOUCHING = 1e-8;

  /**
   * A reference point of a cell.
   *
   * @param cell the cell
   * @param point its reference coordinates
   */
  public record Place(int cell, double[] point) {}

  /**
   * Finds the position of a probe in the undeformed cells, or says why it is not there. One on a
   * true curve may miss the facets. Most fields are then continued to it, but those that a wall
   * holds or bears are read on the nearest facet.
   */
  public static Location of(ProbeRequest request, Domain domain, NodalSpace space) {
    if (request.at().length != space.dimension() || !request.on().isEmpty()) {
      throw request.error(
          "reads \""
              + request.field()
              + "\" at a point. Give \"at\" with "
              + space.dimension()
              + " coordinates, and no \"on\".");
    }
    Location location = find(space, space.grid().coordinates(), request.at());
    boolean ofWall = request.field().startsWith("wall-");
    if (location.found() && (!ofWall || location.touches(space, domain.outerFacets()))) {
      return location;
    }
    List<FlatFacet> walls =
        domain.outerFacets().stream().map(facet -> FlatFacet.of(domain.grid(), facet)).toList();
    WallPoint nearest = WallPoint.nearest(space, walls, request.at());
    if (nearest.isWithinArc(walls)) {
      if (!ofWall && !request.field().equals("velocity") && location.excess() <= CONTINUED) {
        return location;
      }
      Location moved = find(space, space.grid().coordinates(), nearest.position());
      if (moved.found()) {
        return moved;
      }
    }
    if (!location.found()) {
      throw request.error(
          "at "
              + Positions.format(request.at())
              + " lies outside the mesh of participant \""
              + domain.participant()
              + "\", "
              + Digits.rounded(nearest.distance(), 3)
              + " from its nearest point, "
              + Positions.format(nearest.position())
              + ". Move it inside, or name the participant that is there. A probe's position is in metres, whatever the mesh's scale.");
    }
    return location;
  }

  /** Finds a position, with the space's nodes at these coordinates. */
  public static Location find(NodalSpace space, double[] coordinates, double[] position) {
    List<Place> places = new ArrayList<>();
    double best = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < space.grid().cellCount(); cell++) {
      if (near(space.dofs(cell), coordinates, position)) {
        double[] point = invert(space, coordinates, cell, position);
        double excess = space.grid().types()[cell].shape().excess(point);
        if (excess < best - TOUCHING) {
          places.clear();
          best = excess;
        }
        if (excess <= best + TOUCHING) {
          places.add(new Place(cell, point));
        }
      }
    }
    return new Location(places, best);
  }

  /** Whether the position lies in the cells or on their boundary. */
  public boolean found() {
    return excess <= OUTSIDE;
  }

  /** Whether the position lies on one of these facets. */
  public boolean touches(NodalSpace space, List<Facet> facets) {
    for (Place place : places) {
      Shape shape = space.grid().types()[place.cell()].shape();
      double[] weights = new double[shape.vertices().length];
      CellType.of(shape, 1).values(place.point(), weights);
      for (Facet facet : facets) {
        if (facet.cell() == place.cell()
            && Arrays.stream(shape.facets()[facet.side()])
                    .mapToDouble(vertex -> weights[vertex])
                    .sum()
                > 1 - OUTSIDE) {
          return true;
        }
      }
    }
    return false;
  }

  /** A field's value here; where it jumps, the mean over the cells. See {@link Space#evaluate}. */
  public double[] read(Space space, double[] field, int offset, int components) {
    double[] mean = new double[components];
    for (Place place : places) {
      Vectors.add(
          mean,
          1.0 / places.size(),
          space.evaluate(field, offset, components, place.cell(), place.point()));
    }
    return mean;
  }

  /** Whether a position is in the cell's bounding box, widened for curved edges. */
  private static boolean near(int[] nodes, double[] coordinates, double[] position) {
    for (int axis = 0; axis < position.length; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int node : nodes) {
        low = Math.min(low, coordinates[node * position.length + axis]);
        high = Math.max(high, coordinates[node * position.length + axis]);
      }
      if (Math.abs(position[axis] - (low + high) / 2) > 0.75 * (high - low)) {
        return false;
      }
    }
    return true;
  }

  /** Newton's method on the geometry map; NaN if it does not converge. */
  private static double[] invert(
      NodalSpace space, double[] coordinates, int cell, double[] position) {
    double[] point = space.grid().types()[cell].shape().centre();
    CellValues values = new CellValues(position.length);
    values.enter(coordinates, space.dofs(cell));
    double[] miss = new double[3];
    for (int iteration = 0; iteration < 20; iteration++) {
      Tabulation table =
          Tabulation.of(
              space.basis(cell), new Quadrature(new double[][] {point}, new double[] {1}));
      values.at(table, table, 0);
      values.position(miss);
      Vectors.add(miss, -1, position);
      double change = 0;
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] -= values.toReference(axis, miss);
        change += Math.abs(values.toReference(axis, miss));
      }
      if (change < TOUCHING) {
        return point;
      }
    }
    Arrays.fill(point, Double.NaN);
    return point;
  }
}

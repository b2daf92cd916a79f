package couplet.fem;

import couplet.mesh.Facet;
import couplet.participant.CellType;
import couplet.participant.Expression;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Continuous Lagrange functions. The nodes follow the region's geometry, whatever its degree. */
public final class NodalSpace implements Space {
  private final Grid grid;
  private final Map<Entity, Integer> nodes;

  private NodalSpace(Grid grid, Map<Entity, Integer> nodes) {
    this.grid = grid;
    this.nodes = nodes;
  }

  /** The space of the grid's own cell types, in which its geometry lies. */
  public static NodalSpace geometryOf(Grid grid) {
    return new NodalSpace(grid, Map.of());
  }

  /**
   * The complete space of degree 1 or 2 on a grid's cells. Nodes are numbered as the cells reach
   * them.
   */
  public static NodalSpace of(Grid geometry, int degree) {
    NodalSpace map = geometryOf(geometry);
    int dimension = geometry.dimension();
    Map<Entity, Integer> nodes = new HashMap<>();
    List<double[]> positions = new ArrayList<>();
    CellType[] types = new CellType[geometry.cellCount()];
    int[][] cells = new int[types.length][];
    for (int cell = 0; cell < types.length; cell++) {
      CellType type = CellType.of(geometry.types()[cell].shape(), degree);
      int[] points = geometry.cells()[cell];
      types[cell] = type;
      cells[cell] = new int[type.nodeCount()];
      for (int a = 0; a < type.nodeCount(); a++) {
        int[] vertices = type.parents(a).clone();
        Arrays.setAll(vertices, k -> points[vertices[k]]);
        int node = nodes.computeIfAbsent(Entity.of(vertices), entity -> positions.size());
        cells[cell][a] = node;
        if (node == positions.size()) {
          positions.add(
              a < points.length
                  ? geometry.point(points[a])
                  : map.evaluate(geometry.coordinates(), 0, dimension, cell, type.node(a)));
        } else if (a < points.length) {
          // Where a curved cell meets a straight one, the curved edge holds.
          positions.set(node, geometry.point(points[a]));
        }
      }
    }
    double[] coordinates = positions.stream().flatMapToDouble(Arrays::stream).toArray();
    return new NodalSpace(new Grid(dimension, coordinates, types, cells), nodes);
  }

  /** The nodes and cells. */
  public Grid grid() {
    return grid;
  }

  /** The number of coordinates. */
  public int dimension() {
    return grid.dimension();
  }

  @Override
  public int size() {
    return grid.pointCount();
  }

  @Override
  public int[] dofs(int cell) {
    return grid.cells()[cell];
  }

  @Override
  public Basis basis(int cell) {
    return new Basis.Lagrange(grid.types()[cell]);
  }

  @Override
  public double[] interpolate(Expression expression) {
    double[] values = new double[size()];
    Arrays.setAll(
        values,
        node ->
            expression.at(
                grid.coordinate(node, 0), grid.coordinate(node, 1), grid.coordinate(node, 2), 0));
    return values;
  }

  /** For each cell, the unknowns of a field with one component for each axis, node by node. */
  public int[][] vectorDofs() {
    int dimension = dimension();
    int[][] dofs = new int[grid.cellCount()][];
    for (int cell = 0; cell < dofs.length; cell++) {
      int[] own = dofs(cell);
      dofs[cell] = new int[own.length * dimension];
      Arrays.setAll(dofs[cell], k -> own[k / dimension] * dimension + k % dimension);
    }
    return dofs;
  }

  /** The type of a facet's trace. */
  public CellType facetType(Facet facet) {
    CellType type = grid.types()[facet.cell()];
    return CellType.of(type.shape().facetShape(facet.side()), type.degree());
  }

  /** The positions in its cell of a facet's nodes, in the order of {@link #facetType}. */
  public int[] localNodes(Facet facet) {
    CellType type = grid.types()[facet.cell()];
    CellType trace = facetType(facet);
    int[] corners = type.shape().facets()[facet.side()];
    int[] local = new int[trace.nodeCount()];
    for (int k = 0; k < local.length; k++) {
      Entity entity =
          Entity.of(Arrays.stream(trace.parents(k)).map(vertex -> corners[vertex]).toArray());
      while (!Entity.of(type.parents(local[k])).equals(entity)) {
        local[k]++;
      }
    }
    return local;
  }

  /** The nodes of a facet, in the order of {@link #facetType}. */
  public int[] nodes(Facet facet) {
    return Arrays.stream(localNodes(facet)).map(a -> dofs(facet.cell())[a]).toArray();
  }

  /** The nodes on a point or an edge, given by its vertices in the geometry. */
  public int[] nodesOn(int[] vertices) {
    return Stream.concat(
            Arrays.stream(vertices).mapToObj(Entity::of), Stream.of(Entity.of(vertices)))
        .filter(nodes::containsKey)
        .mapToInt(nodes::get)
        .distinct()
        .toArray();
  }

  /** A vertex, edge, face or cell, known by its sorted vertices. */
  private record Entity(int[] vertices) {
    static Entity of(int... vertices) {
      int[] sorted = vertices.clone();
      Arrays.sort(sorted);
      return new Entity(sorted);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entity entity && Arrays.equals(vertices, entity.vertices);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int vertex : vertices) {
        hash = (hash + vertex + 1) * 0x9E3779B1;
      }
      return hash;
    }
  }
}
